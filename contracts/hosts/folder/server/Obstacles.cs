using System;
using System.CodeDom.Compiler;
using System.Collections.Generic;
using System.Configuration;
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;
using System.Web;

namespace ControlContracts.Folder {
  /// <summary>Tells the errors that keep a page from running here from those that are its own doing.</summary>
  static class Obstacles {
    const int MaxErrorsShown = 5;

    /// <summary>What to tell the user, or null for an ordinary exception.</summary>
    public static string In(Exception error) {
      // The innermost says most: a page's parser error may only wrap its master's compile error.
      return Chain(error).Reverse().Select(Describe).FirstOrDefault(words => words != null);
    }

    static IEnumerable<Exception> Chain(Exception error) {
      for (; error != null; error = error.InnerException) yield return error;
    }

    static string Describe(Exception error) {
      if (error is OutgoingRequests.RefusedException) return error.Message;
      if (IsMissingAssembly(error)) return MissingAssembly(error.Message);
      if (error.Message.StartsWith("Error running vbnc")) return "Mono's compiler of Visual Basic, vbnc, is missing.";
      if (error is ConfigurationException) return "Configuration error: " + error.Message;
      var compile = error as HttpCompileException;
      if (compile != null) return Compilation(compile.Results == null ? null : compile.Results.Errors, error);
      var parse = error as HttpParseException;
      if (parse != null) return Parsing(parse.FileName, parse.Line, error);
      switch (error.GetType().FullName) {
        case "System.Web.Compilation.CompilationException":
          return Compilation((CompilerErrorCollection)Members.ReadField(error, "errors"), error);
        case "System.Web.Compilation.ParseException":
          var lines = (int[])Members.TryRead(error, "ErrorLines") ?? new int[0];
          return Parsing((string)Members.TryRead(error, "FileName"), lines.FirstOrDefault(), error);
        default:
          return null;
      }
    }

    static bool IsMissingAssembly(Exception error) {
      bool mayBe = error is FileNotFoundException || error is TypeLoadException;
      return error is FileLoadException || error is BadImageFormatException || error is DllNotFoundException ||
        (mayBe && Regex.IsMatch(error.Message, "Could not load (file or assembly|the file) "));
    }

    static string MissingAssembly(string message) {
      bool isLastResort = Assemblies.OnMono && message.Contains("'System.Web.Entity,");
      string hint = isLastResort ? " Mono looks there for any asp: tag that it does not know." : "";
      return "An assembly is missing or cannot be loaded: " + message + hint;
    }

    static string Compilation(CompilerErrorCollection all, Exception error) {
      var errors = (all ?? new CompilerErrorCollection()).Cast<CompilerError>().Where(one => !one.IsWarning);
      var lines = errors.Select(one => At(one.FileName, one.Line) + one.ErrorNumber + ": " + one.ErrorText).ToList();
      string shown = lines.Count == 0 ? error.Message : string.Join("\n", lines.Distinct().Take(MaxErrorsShown));
      return "Compilation error: " + shown;
    }

    static string Parsing(string file, int line, Exception error) {
      return "Parser error: " + At(file, line) + error.Message;
    }

    static string At(string file, int line) {
      return string.IsNullOrEmpty(file) ? "" : line > 0 ? file + "(" + line + "): " : file + ": ";
    }
  }
}
