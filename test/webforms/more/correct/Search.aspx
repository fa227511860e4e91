<%@ Page Language="C#" %>
<%@ Import Namespace="System.Linq" %>
<script runat="server">
  void Page_Load() { if (!IsPostBack) Bind(""); }
  void Bind(string text) {
    results.DataSource = Store.Rows.Where(row => row.ProductName.Contains(text)).ToList();
    results.DataBind();
    heading.Text = text == "" ? "All products" : "Results for " + Server.HtmlEncode(text);
  }
  void Find(object sender, EventArgs e) { Bind(query.Text.Trim()); query.Text = ""; }
  void Scan(object sender, EventArgs e) { Bind(barcode.Text.Trim()); barcode.Text = ""; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>Search</title></head><body><form id="form" runat="server">
<asp:TextBox ID="query" runat="server" />
<asp:ImageButton ID="go" runat="server" ImageUrl="go.gif" AlternateText="Go" OnClick="Find" />
<asp:TextBox ID="barcode" runat="server" AutoPostBack="true" OnTextChanged="Scan" />
<h2><asp:Literal ID="heading" runat="server" /></h2>
<asp:GridView ID="results" runat="server" EmptyDataText="Nothing found." />
</form></body></html>
