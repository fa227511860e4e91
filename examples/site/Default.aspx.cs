using System;
using System.Linq;
using System.Web.UI;

public partial class CataloguePage : Page {
  protected void Page_Load(object sender, EventArgs e) {
    if (IsPostBack) return;
    Author.DataSource = Library.Books.Select(book => book.Author).Distinct().ToList();
    Author.DataBind();
    ShowBooks();
  }

  protected void Author_Changed(object sender, EventArgs e) { ShowBooks(); }

  void ShowBooks() {
    string author = Author.SelectedValue;
    Books.DataSource = Library.SortedBy("Title").Where(book => author == "" || book.Author == author).ToList();
    Books.DataBind();
  }
}
