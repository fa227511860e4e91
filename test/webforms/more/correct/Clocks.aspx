<%@ Page Language="C#" %>
<script runat="server">
  static readonly DateTime started = DateTime.Now;
  // Sixty times too fast, so that a short run sees the minute change.
  DateTime Now { get { return started.AddSeconds((DateTime.Now - started).TotalSeconds * 60); } }
  void Page_Load() { if (!IsPostBack) opened.Text = DateTime.Now.ToString("G"); }
  void Reload(object sender, EventArgs e) { checkedAt.Text = "Checked at " + DateTime.Now.ToString("HH:mm:ss.fff"); }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>Clocks</title></head><body><form id="form" runat="server">
<p>It is <%= Now.ToString("h:mm tt") %>.</p>
<p>Up for <%= (int)(DateTime.Now - started).TotalSeconds %> seconds</p>
<p>Opened <asp:Label ID="opened" runat="server" /></p>
<asp:CheckBox ID="all" runat="server" Text="All queues" AutoPostBack="true" OnCheckedChanged="Reload" />
<asp:Button runat="server" Text="Check" OnClick="Reload" /> <asp:Label ID="checkedAt" runat="server" />
<p>Rendered in <%= (DateTime.Now - Context.Timestamp).Milliseconds %> ms</p>
</form></body></html>
