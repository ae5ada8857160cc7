const string Uploads = "/srv/uploads/";

public IActionResult Download([FromQuery] string invoice)
{
    // BAD: the name may lead anywhere.
    var path = Path.Combine(Uploads, invoice);
    return PhysicalFile(path, "application/pdf");
}
