using System;
using System.Linq;
using System.Web.UI;

public partial class DetailsPage : Page {
  protected void Page_Load(object sender, EventArgs e) {
    Book book = Library.Books.FirstOrDefault(one => one.Id.ToString() == Request.QueryString["id"]);
    if (book == null) return;
    Heading.Text = book.Title;
    Byline.Text = book.Author + ", " + book.Year;
  }
}
