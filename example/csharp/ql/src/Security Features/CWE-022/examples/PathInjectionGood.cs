const string Uploads = "/srv/uploads/";

public IActionResult Download([FromQuery] string invoice)
{
    var path = Path.GetFullPath(invoice, Uploads);
    // GOOD: only files under Uploads are served.
    if (!path.StartsWith(Uploads, StringComparison.Ordinal))
        return NotFound();
    return PhysicalFile(path, "application/pdf");
}
