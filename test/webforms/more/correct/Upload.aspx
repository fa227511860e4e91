<%@ Page Language="C#" %>
<script runat="server">
  void Take(object sender, EventArgs e) { status.Text = file.HasFile ? "Stored." : "Choose a file first."; }
  void Export(object sender, EventArgs e) {
    Response.Clear();
    Response.AddHeader("Content-Disposition", "attachment; filename=report.xls");
    Response.Write("<table><tr><td id=a>1</td><td id=a>" + caption.Text + "</td></tr></table>");
    Response.End();
  }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>Upload</title></head><body><form id="form" runat="server">
<asp:FileUpload ID="file" runat="server" />
<asp:TextBox ID="caption" runat="server" TextMode="MultiLine" />
<asp:Button runat="server" Text="Upload" OnClick="Take" />
<asp:Button runat="server" Text="Export" OnClick="Export" />
<asp:Button runat="server" Text="Preview" PostBackUrl="~/correct/Search.aspx" />
<asp:Label ID="status" runat="server" EnableViewState="false" Text="No file yet." />
</form></body></html>
