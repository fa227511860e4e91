<%@ Page Language="C#" %>
<script runat="server">
  void Find(object sender, EventArgs e) { results.DataSource = Store.Rows; results.DataBind(); }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>ResultsVanish</title></head><body><form id="form" runat="server">
<asp:Button runat="server" Text="Search" OnClick="Find" /><asp:GridView ID="results" runat="server" EnableViewState="false" />
</form></body></html>
