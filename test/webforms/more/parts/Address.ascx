<%@ Control Language="C#" ClassName="Address" %>
<script runat="server">
  public string Town { get { return town.Text; } set { town.Text = value; } }
</script>
<asp:Label runat="server" AssociatedControlID="town" Text="Town" /><asp:TextBox ID="town" runat="server" />
<asp:Label runat="server" AssociatedControlID="zip" Text="Zip" /><asp:TextBox ID="zip" runat="server" MaxLength="5" />
