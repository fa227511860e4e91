<%@ Page Language="C#" %>
<script runat="server">
  static readonly Random random = new Random();
  void Page_Load() { offer.Visible = random.Next(25) == 0; }
  void Show(object sender, EventArgs e) { shown.Text = size.SelectedValue; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>Adverts</title></head><body><form id="form" runat="server">
<div><asp:AdRotator runat="server" AdvertisementFile="~/parts/adverts.xml" /></div>
<asp:PlaceHolder ID="offer" runat="server"><div class="offer"><b>Today only!</b> <a href="offer.html">Half price</a></div></asp:PlaceHolder>
<div>
<asp:RadioButtonList ID="size" runat="server"><asp:ListItem>Small</asp:ListItem><asp:ListItem>Large</asp:ListItem></asp:RadioButtonList>
<asp:Button runat="server" Text="Show" OnClick="Show" /> <asp:Label ID="shown" runat="server" />
</div>
</form></body></html>
