// Controls that do what ASP.NET's own do, and so get an excuse.
using System.Web.UI;
using System.Web.UI.WebControls;

namespace Conventions {
  public class StylesItsChild : CompositeControl {
    Label caption;

    protected override void CreateChildControls() {
      Controls.Clear();
      Controls.Add(caption = new Label());
    }

    protected override void RenderContents(HtmlTextWriter writer) {
      EnsureChildControls();
      caption.CssClass = "caption";
      base.RenderContents(writer);
    }
  }

  public class RawEverywhere : WebControl {
    public string Hint {
      get { return (string)ViewState["Hint"] ?? ""; }
      set { ViewState["Hint"] = value; }
    }

    protected override void RenderContents(HtmlTextWriter writer) {
      writer.Write("<span title=\"" + Hint + "\">" + Hint + "</span>");
    }
  }
}
