<%@ Page Language="C#" %>
<script runat="server">
  class Counter : Control {
    public int Count;

    protected override void OnInit(EventArgs e) { Page.RegisterRequiresControlState(this); }
    protected override object SaveControlState() { return Count; }
    protected override void LoadControlState(object state) { Count = (int)state; }
    protected override void Render(HtmlTextWriter writer) { writer.Write(ID + "=" + Count + ";"); }
  }

  class Wrapped : TextBox {
    protected override void Render(HtmlTextWriter writer) {
      writer.RenderBeginTag("div");
      base.Render(writer);
      writer.RenderEndTag();
    }
  }

  class Bypassing : Wrapped {
    public override void RenderControl(HtmlTextWriter writer) { base.RenderControl(writer); }
  }

  void Page_Load() {
    Form.Controls.Add(new Bypassing { ID = "Bypassing", TextMode = TextBoxMode.MultiLine, Text = "three" });
    Form.Controls.Add(new Wrapped { ID = "Wrapped", TextMode = TextBoxMode.MultiLine, Text = "two" });
    foreach (string id in IsPostBack ? new[] { "second", "first" } : new[] { "first", "second" }) {
      var counter = new Counter { ID = id };
      Counters.Controls.Add(counter);
      if (!IsPostBack) counter.Count = id.Length;
    }
    var late = new Button { Text = "Late" };
    late.Click += (sender, e) => late.Text = "Heard";
    Form.Controls.Add(late);
    if (FindControl("Renamed") == null) late.ID = "Renamed";
  }

  void Unfinished(object sender, EventArgs e) { throw new NotImplementedException(); }

  void Lacking(object sender, EventArgs e) { Response.Write(Request.LogonUserIdentity); }
</script>
<form runat="server">
  <asp:TextBox ID="Mail" runat="server" TextMode="Email" />
  <asp:Panel runat="server"><asp:TextBox ID="Note" runat="server" TextMode="MultiLine" Text="one" /></asp:Panel>
  <asp:DropDownList ID="Locked" runat="server" Enabled="false"><asp:ListItem>a</asp:ListItem></asp:DropDownList>
  <asp:RadioButton ID="Yes" runat="server" GroupName="Answer" />
  <asp:PlaceHolder ID="Counters" runat="server" />
  <asp:Button runat="server" Text="Again" />
  <asp:Button runat="server" Text="Unfinished" OnClick="Unfinished" />
  <asp:Button runat="server" Text="Lacking" OnClick="Lacking" />
</form>
