private static final Path UPLOADS = Path.of("/srv/uploads");

protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
    String name = request.getParameter("invoice");
    Path invoice = UPLOADS.resolve(name).normalize();
    // GOOD: only files under UPLOADS are served.
    if (!invoice.startsWith(UPLOADS)) {
        response.sendError(HttpServletResponse.SC_NOT_FOUND);
        return;
    }
    Files.copy(invoice, response.getOutputStream());
}
