private static final Path UPLOADS = Path.of("/srv/uploads");

protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
    // BAD: the name may lead anywhere.
    Path invoice = UPLOADS.resolve(request.getParameter("invoice"));
    Files.copy(invoice, response.getOutputStream());
}
