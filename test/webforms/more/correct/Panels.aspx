<%@ Page Language="C#" %>
<script runat="server">
  void Tick(object sender, EventArgs e) { ticks.Text = (int.Parse(ticks.Text) + 1).ToString(); }
  // Mono sends an inner panel only with its outer one.
  void Inner(object sender, EventArgs e) { inner.Text = Server.HtmlEncode(word.Text); outerPanel.Update(); }
  void Outer(object sender, EventArgs e) { outer.Text = colour.SelectedValue; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>Panels</title></head><body><form id="form" runat="server">
<asp:ScriptManager runat="server" />
<p>Page built at <%= DateTime.Now.ToString("T") %></p>
<asp:DropDownList ID="colour" runat="server" AutoPostBack="true" OnSelectedIndexChanged="Outer"><asp:ListItem>Red</asp:ListItem><asp:ListItem>Blue</asp:ListItem></asp:DropDownList>
<asp:UpdatePanel ID="outerPanel" runat="server" UpdateMode="Conditional">
  <Triggers><asp:AsyncPostBackTrigger ControlID="colour" /><asp:PostBackTrigger ControlID="whole" /></Triggers>
  <ContentTemplate>
    <asp:Label ID="outer" runat="server" /><asp:Button ID="whole" runat="server" Text="Whole page" />
    <asp:UpdatePanel ID="innerPanel" runat="server" UpdateMode="Conditional"><ContentTemplate>
      <asp:TextBox ID="word" runat="server" /><asp:LinkButton ID="echo" runat="server" Text="Echo" OnClick="Inner" /><asp:Label ID="inner" runat="server" />
    </ContentTemplate></asp:UpdatePanel>
  </ContentTemplate>
</asp:UpdatePanel>
<asp:UpdatePanel runat="server"><ContentTemplate>
  <asp:Timer ID="timer" runat="server" Interval="600000" OnTick="Tick" />Ticks: <asp:Label ID="ticks" runat="server" Text="0" />
</ContentTemplate></asp:UpdatePanel>
<asp:UpdateProgress runat="server"><ProgressTemplate>Wait</ProgressTemplate></asp:UpdateProgress>
</form></body></html>
