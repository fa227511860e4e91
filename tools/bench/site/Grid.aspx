<%@ Page Language="C#" %>
<script runat="server">
  static readonly string[] Names = { "Tea", "Ale", "Syrup", "Gumbo", "Pears", "Crab", "Cheese", "Olives", "Bread", "Figs" };

  void Page_Init() {
    if (Session["rows"] != null) return;
    var rows = new System.Collections.Generic.List<Product>();
    for (var i = 0; i < Names.Length; i++) rows.Add(new Product { ProductID = i + 1, ProductName = Names[i], Distributor = "Depot " + (i % 3 + 1) });
    Session["rows"] = rows;
  }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>Grid</title></head><body><form id="form" runat="server">
<asp:GridView ID="grid" runat="server" DataSourceID="products" AllowSorting="true" />
<asp:ObjectDataSource ID="products" runat="server" TypeName="Store" SortParameterName="sort" SelectMethod="All" />
</form></body></html>
