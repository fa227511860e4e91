<%@ Page Language="C#" %>
<script runat="server">
  void Page_PreInit() { Response.ContentEncoding = Encoding.GetEncoding(1252); Response.ContentType = "text/html; charset=windows-1252"; }
  void Page_Load() { if (!IsPostBack) { town.Items.Add("K\u00f6ln"); town.Items.Add("Z\u00fcrich \u20ac"); } }
  void Greet(object sender, EventArgs e) { greeting.Text = Server.HtmlEncode(who.Text + " aus " + town.SelectedValue); }
</script>
<HTML><BODY BGCOLOR=white>
<TABLE><FORM id="form" runat="server">
<TR><TD>Name<TD><asp:TextBox ID="who" runat="server" />
<TR><TD>Ort<TD><asp:DropDownList ID="town" runat="server" /></TABLE>
<P><asp:Button runat="server" Text="Weiter" OnClick="Greet" /><P><B><asp:Label ID="greeting" runat="server" />
</FORM></BODY></HTML>
