<%@ Page Language="C#" %>
<script runat="server">
  void Picked(object sender, EventArgs e) { day.Text = days.SelectedDate.ToString("d"); }
  void Typed(object sender, EventArgs e) {
    DateTime date;
    if (DateTime.TryParse(day.Text, out date)) days.SelectedDate = days.VisibleDate = date;
    else day.Text = "";
  }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>Calendar</title></head><body><form id="form" runat="server">
<asp:TextBox ID="day" runat="server" AutoPostBack="true" OnTextChanged="Typed" />
<asp:Calendar ID="days" runat="server" OnSelectionChanged="Picked" />
</form></body></html>
