using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Web;

namespace ControlContracts {
  /// <summary>What the kit can ask about controls. It numbers the subjects: the user's control, and its twin.</summary>
  sealed class ControlService {
    readonly Dictionary<int, Subject> subjects = new Dictionary<int, Subject>();
    readonly Channel channel;

    public ControlService(Channel channel) { this.channel = channel; }

    /// <summary>Everything is done inside a request, as a control's code may count on having one.</summary>
    public Message Answer(Message request) {
      using (var http = new DirectRequest(request)) {
        switch (request.Text("do")) {
          case "serve": return Serve(http, request);
          case "resource": return Resources.Serve(http, request);
          case "try-alone": return new Message { { "results", Workbench.Try(SubjectOf(request), request) } };
          case "list": return new Message { { "types", ControlTypes.PublicIn(request.Text("assembly")) } };
          case "load": return Load(request);
          case "inspect": return Description.OfInstance(SubjectOf(request));
          case "supply": return Supply(request);
          case "remedy": return Remedy(request);
          case "forget": return ForgetSharedState();
          default: throw new ArgumentException("The agent cannot \"" + request.Text("do") + "\".");
        }
      }
    }

    Subject SubjectOf(Message request) { return subjects[request.Number("subject")]; }

    Message Load(Message request) {
      bool isTwin = request.ContainsKey("twinOf");
      Subject subject = isTwin ? subjects[request.Number("twinOf")].Twin() : new Subject(request);
      subjects[request.Number("subject")] = subject;
      return Description.OfClass(subject);
    }

    Message Supply(Message request) {
      SubjectOf(request).Supplies = new Supplies(request.Child("supplies"));
      return new Message();
    }

    Message Remedy(Message request) {
      return new Message { { "remedies", Remedies.For(SubjectOf(request), request.Text("complaint")) } };
    }

    Message Serve(DirectRequest http, Message request) {
      var page = new HostPage(SubjectOf(request), request, channel);
      Message reply = null;
      Exception failure = null;
      try {
        reply = http.Serve(page);
      } catch (Exception error) {
        if (Faults.IsFatal(error)) throw;
        failure = error;
      }
      failure = page.Failure ?? failure;
      if (failure != null && Faults.IsFatal(failure)) throw new TargetInvocationException(failure);
      if (failure != null) reply = new Message { { "fault", Operations.FaultIn(page.Observer.Subject, failure) } };
      page.Finish(reply);
      return reply;
    }

    /// <summary>Empties what a new process would start without, for controls that have no static fields.</summary>
    static Message ForgetSharedState() {
      HttpContext.Current.Application.Clear();
      foreach (var entry in HttpRuntime.Cache.Cast<DictionaryEntry>().ToList()) {
        HttpRuntime.Cache.Remove((string)entry.Key);
      }
      return new Message();
    }
  }
}
