using System;
using System.Web.UI;
using System.Web.UI.WebControls;

public partial class BooksPage : Page {
  protected void Page_Load(object sender, EventArgs e) {
    if (!IsPostBack) Show(0, null);
  }

  protected void Grid_Sorting(object sender, GridViewSortEventArgs e) { Show(0, e.SortExpression); }

  // A defect, on purpose: the sort is not kept, so the next page is one of the unsorted list.
  protected void Grid_PageIndexChanging(object sender, GridViewPageEventArgs e) { Show(e.NewPageIndex, null); }

  void Show(int page, string sortColumn) {
    Grid.PageIndex = page;
    Grid.DataSource = Library.SortedBy(sortColumn);
    Grid.DataBind();
  }
}
