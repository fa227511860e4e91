<%@ Page Language="C#" %>
<script runat="server">
  void Page_Load() { if (!IsPostBack) Bind(); }
  void Bind() { grid.DataSource = new Store().All((string)ViewState["sort"]); grid.DataBind(); }
  void Say(string text) { status.Text = text; }
  void Paging(object sender, GridViewPageEventArgs e) { grid.PageIndex = e.NewPageIndex; grid.EditIndex = -1; Bind(); }
  void Sorting(object sender, GridViewSortEventArgs e) { ViewState["sort"] = e.SortExpression; grid.EditIndex = -1; Bind(); }
  void Editing(object sender, GridViewEditEventArgs e) { grid.EditIndex = e.NewEditIndex; Bind(); }
  void Cancelling(object sender, GridViewCancelEditEventArgs e) { grid.EditIndex = -1; Bind(); }
  Product At(int row) { return Store.Rows.Find(product => product.ProductID == (int)grid.DataKeys[row].Value); }
  void Updating(object sender, GridViewUpdateEventArgs e) {
    var product = At(e.RowIndex);
    if (product != null) product.ProductName = ((TextBox)grid.Rows[e.RowIndex].Cells[0].Controls[0]).Text;
    Say("Done.");
    grid.EditIndex = -1;
    Bind();
  }
  void Deleting(object sender, GridViewDeleteEventArgs e) { Store.Rows.Remove(At(e.RowIndex)); Say("The product was deleted."); grid.EditIndex = -1; Bind(); }
  void Page_PreRender() { status.CssClass = status.Text == "Ready" ? "quiet" : "loud"; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>ManualGrid</title></head><body><form id="form" runat="server">
<asp:Label ID="status" runat="server" EnableViewState="false" Text="Ready" />
<asp:GridView ID="grid" runat="server" DataKeyNames="ProductID" AllowPaging="true" PageSize="4" AllowSorting="true" AutoGenerateColumns="false"
  OnPageIndexChanging="Paging" OnSorting="Sorting" OnRowEditing="Editing" OnRowCancelingEdit="Cancelling" OnRowUpdating="Updating" OnRowDeleting="Deleting">
  <Columns>
    <asp:BoundField DataField="ProductName" HeaderText="Name" SortExpression="ProductName" />
    <asp:CommandField ShowEditButton="true" ShowDeleteButton="true" ButtonType="Button" />
  </Columns>
</asp:GridView>
</form></body></html>
