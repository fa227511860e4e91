using System;
using System.Web.UI;
using System.Web.UI.WebControls;

namespace Widgets {
  /// <summary>A box with a link that fills it in. The script is registered for partial postbacks too.</summary>
  public class DateBox : TextBox {
    protected string Script {
      get {
        return "document.getElementById('" + ClientID + "_today').onclick = function () {" +
          "document.getElementById('" + ClientID + "').value = 'Monday'; return false; };";
      }
    }

    protected override void OnPreRender(EventArgs e) {
      base.OnPreRender(e);
      Register();
    }

    protected virtual void Register() { ScriptManager.RegisterStartupScript(this, GetType(), ClientID, Script, true); }

    protected override void Render(HtmlTextWriter writer) {
      base.Render(writer);
      writer.Write("<a href=\"#\" id=\"" + ClientID + "_today\">Today</a>");
    }
  }

  public class SetUpOnce : DateBox {
    protected override void Register() { Page.ClientScript.RegisterStartupScript(GetType(), ClientID, Script, true); }
  }

  public class IgnoresScript : DateBox {
    public IgnoresScript() { Enabled = false; }
  }
}
