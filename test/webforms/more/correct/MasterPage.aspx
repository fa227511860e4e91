<%@ Page Language="C#" MasterPageFile="~/parts/Site.master" MaintainScrollPositionOnPostback="true" %>
<%@ Register TagPrefix="shop" TagName="Address" Src="~/parts/Address.ascx" %>
<script runat="server">
  void Toggle(object sender, EventArgs e) { shipping.Visible = !same.Checked; }
  void Copy(object sender, EventArgs e) { shipping.Town = billing.Town; }
</script>
<asp:Content ContentPlaceHolderID="main" runat="server">
<shop:Address ID="billing" runat="server" />
<asp:CheckBox ID="same" runat="server" Text="Same address" AutoPostBack="true" OnCheckedChanged="Toggle" />
<shop:Address ID="shipping" runat="server" />
<asp:Button ID="copy" runat="server" Text="Copy town" UseSubmitBehavior="false" OnClick="Copy" />
</asp:Content>
