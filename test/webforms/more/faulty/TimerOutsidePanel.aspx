<%@ Page Language="C#" %>
<script runat="server">
  void Tick(object sender, EventArgs e) { queue.Text = "Queue checked"; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>TimerOutsidePanel</title></head><body><form id="form" runat="server">
<asp:ScriptManager runat="server" /><asp:Label ID="queue" runat="server" Text="Not checked yet" />
<asp:UpdatePanel runat="server"><ContentTemplate><asp:Timer ID="timer" runat="server" Interval="600000" OnTick="Tick" /></ContentTemplate></asp:UpdatePanel>
</form></body></html>
