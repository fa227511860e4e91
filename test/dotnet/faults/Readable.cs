// Markup for screen readers.
using System.Web.UI;
using System.Web.UI.WebControls;

namespace Sound {
  public class Timetable : CompositeControl {
    protected virtual string Scope { get { return " scope=\"col\""; } }
    protected virtual string Labelled { get { return "stop"; } }

    protected override void CreateChildControls() {
      Controls.Clear();
      Controls.Add(new Label { Text = "Stop", AssociatedControlID = Labelled });
      Controls.Add(new TextBox { ID = "stop" });
      Controls.Add(new LiteralControl(
        "<table><tr><th" + Scope + ">Line</th><th" + Scope + ">Due</th></tr><tr><td>7</td><td>noon</td></tr></table>"));
    }
  }
}

namespace Faulty {
  public class LabelStandsAlone : Sound.Timetable {
    protected override string Labelled { get { return ""; } }
  }

  public class HeadersWithoutScope : Sound.Timetable {
    protected override string Scope { get { return ""; } }
  }
}
