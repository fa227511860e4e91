<%@ Page Language="C#" %>
<script runat="server">
  void Page_Load() { ViewState["trail"] += "."; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>SlowGrowth</title></head><body><form id="form" runat="server">
<asp:Button runat="server" Text="Next" />
</form></body></html>
