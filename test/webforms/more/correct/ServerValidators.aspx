<%@ Page Language="C#" %>
<script runat="server">
  void Quote(object sender, EventArgs e) { result.Text = IsValid ? (int.Parse(boxes.Text) * 4.5m).ToString("C") : ""; }
</script>
<!DOCTYPE html>
<html><head runat="server"><title>ServerValidators</title></head><body><form id="form" runat="server">
<asp:ValidationSummary runat="server" EnableClientScript="false" HeaderText="Problems:" DisplayMode="List" CssClass="errors" />
<table><tr><td>Boxes</td><td><asp:TextBox ID="boxes" runat="server" Text="1" AutoPostBack="true" CausesValidation="true" />
<asp:RequiredFieldValidator runat="server" ControlToValidate="boxes" EnableClientScript="false" ErrorMessage="How many?" />
<asp:CompareValidator runat="server" ControlToValidate="boxes" Operator="DataTypeCheck" Type="Integer" EnableClientScript="false" ErrorMessage="A whole number, please." />
</td></tr><tr><td>Carrier</td><td>
<asp:DropDownList ID="carrier" runat="server"><asp:ListItem Value="">Choose</asp:ListItem><asp:ListItem>Road</asp:ListItem><asp:ListItem>Rail</asp:ListItem></asp:DropDownList>
<asp:RequiredFieldValidator runat="server" ControlToValidate="carrier" EnableClientScript="false" Display="Dynamic" ErrorMessage="Choose a carrier.">
  <img src="warning.gif" alt="!" /> <a href="help.html">Help</a>
</asp:RequiredFieldValidator>
</td></tr></table>
<asp:LinkButton runat="server" Text="Quote" OnClick="Quote" /> <asp:Label ID="result" runat="server" />
</form></body></html>
