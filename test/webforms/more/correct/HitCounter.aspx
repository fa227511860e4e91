<%@ Page Language="C#" %>
<script runat="server">
  static int visits, requests;
  void Page_Load() {
    requests++;
    if (Session["seen"] == null) { Session["seen"] = true; visits++; }
    if (!IsPostBack) Session["views"] = (int)(Session["views"] ?? 0) + 1;
  }
  void More(object sender, EventArgs e) { story.Visible = !story.Visible; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>HitCounter</title></head><body><form id="form" runat="server">
<p>Visitors: <%= visits %></p><p><%= requests %> requests served</p><p>You have opened this page <%= Session["views"] %> times.</p>
<asp:LinkButton runat="server" Text="Our story" OnClick="More" />
<asp:Panel ID="story" runat="server" Visible="false">Founded in a shed.</asp:Panel>
</form></body></html>
