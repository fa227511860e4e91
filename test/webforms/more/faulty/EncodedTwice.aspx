<%@ Page Language="C#" %>
<script runat="server">
  void Preview(object sender, EventArgs e) { preview.Text = Server.HtmlEncode(comment.Text); }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>EncodedTwice</title></head><body><form id="form" runat="server">
<asp:TextBox ID="comment" runat="server" TextMode="MultiLine" /><asp:Button runat="server" Text="Preview" OnClick="Preview" />
<asp:Literal ID="preview" runat="server" Mode="Encode" />
</form></body></html>
