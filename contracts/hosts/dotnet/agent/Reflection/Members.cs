using System;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Web.UI;

namespace ControlContracts {
  /// <summary>Reaches members by name, whatever their visibility and case. Each look-up is done once.</summary>
  static class Members {
    public const BindingFlags AnyStatic = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static;
    public const BindingFlags Declared =
      BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.DeclaredOnly;
    static readonly Memo<Type, Memo<string, MemberInfo[]>> Named = new Memo<Type, Memo<string, MemberInfo[]>>(
      type => new Memo<string, MemberInfo[]>(name => Find(type, name)));
    static readonly Memo<Type, PropertyInfo[]> Public = new Memo<Type, PropertyInfo[]>(FindPublicProperties);

    /// <summary>"DataSourceID" is "dataSourceID" to the laws, "ID" is "id", and "URLPath" is "urlPath".</summary>
    public static string CamelCase(string name) {
      int capitals = name.TakeWhile(char.IsUpper).Count();
      bool startsWord = capitals > 1 && capitals < name.Length && char.IsLower(name[capitals]);
      int lowered = startsWord ? capitals - 1 : capitals;
      return name.Substring(0, lowered).ToLowerInvariant() + name.Substring(lowered);
    }

    /// <summary>The type, then each of its bases.</summary>
    public static IEnumerable<Type> Lineage(Type type) {
      for (; type != null; type = type.BaseType) yield return type;
    }

    public static PropertyInfo[] PublicProperties(Type type) { return Public[type]; }

    public static bool IsSettable(PropertyInfo property) {
      return property != null && SetterOf(property) != null && SetterOf(property).IsPublic;
    }

    public static PropertyInfo Property(Type type, string name) {
      foreach (MemberInfo member in Named[type][name]) {
        var property = member as PropertyInfo;
        if (property != null && property.CanRead) return property;
      }
      return null;
    }

    /// <summary>An override may declare the getter alone, and inherit the setter.</summary>
    public static MethodInfo SetterOf(PropertyInfo property) {
      return property.GetSetMethod(true) ?? Named[property.DeclaringType][property.Name].OfType<PropertyInfo>()
        .Where(other => other.PropertyType == property.PropertyType && property.GetGetMethod(true).IsVirtual)
        .Select(other => other.GetSetMethod(true)).FirstOrDefault(setter => setter != null);
    }

    public static IEnumerable<MethodInfo> Methods(Type type, string name) {
      return Named[type][name].OfType<MethodInfo>();
    }

    /// <summary>Whether a class below Control has its own version of the member.</summary>
    public static bool Overrides(Type type, string name) {
      MemberInfo[] members = Named[type][name];
      return members.Length > 0 && members[0].DeclaringType != typeof(Control);
    }

    /// <summary>Gives null if there is no such property.</summary>
    public static object Read(object holder, string name) {
      PropertyInfo property = Property(holder.GetType(), name);
      return property == null ? null : property.GetValue(holder, null);
    }

    /// <summary>Gives null if the getter throws, too.</summary>
    public static object TryRead(object holder, string name) {
      try {
        return Read(holder, name);
      } catch (TargetInvocationException error) {
        if (Faults.IsFatal(error)) throw;
        return null;
      }
    }

    public static void Write(object holder, PropertyInfo property, object value) {
      SetterOf(property).Invoke(holder, new[] { value });
    }

    public static void Write(object holder, string name, object value) {
      Write(holder, Property(holder.GetType(), name), value);
    }

    public static object Call(object holder, string name, params object[] arguments) {
      foreach (MemberInfo member in Named[holder.GetType()][name]) {
        var method = member as MethodInfo;
        bool fits = method != null && method.GetParameters().Length == arguments.Length;
        if (fits) return method.Invoke(holder, arguments);
      }
      throw new MissingMethodException(holder.GetType().FullName, name);
    }

    public static FieldInfo Field(Type type, string name) {
      foreach (MemberInfo member in Named[type][name]) {
        if (member is FieldInfo) return (FieldInfo)member;
      }
      return null;
    }

    public static object ReadField(object holder, string name) { return ReadField(holder, holder.GetType(), name); }

    /// <summary>Naming the class keeps a field of the user's with the same name out of the way.</summary>
    public static object ReadField(object holder, Type owner, string name) {
      FieldInfo field = Field(owner, name);
      return field == null ? null : field.GetValue(holder);
    }

    public static void WriteField(object holder, string name, object value) {
      WriteField(holder, holder.GetType(), name, value);
    }

    public static void WriteField(object holder, Type owner, string name, object value) {
      Field(owner, name).SetValue(holder, value);
    }

    /// <summary>A hidden method of Control, called virtually and with its exceptions unwrapped, or else null.</summary>
    public static T OfControl<T>(string name) where T : class {
      MethodInfo method = typeof(Control).GetMethod(name, Declared);
      return method == null ? null : (T)(object)Delegate.CreateDelegate(typeof(T), method);
    }

    /// <summary>
    /// The most derived come first, and those of interfaces, which may be implemented explicitly, last.
    /// </summary>
    static MemberInfo[] Find(Type type, string name) {
      return Lineage(type).Concat(type.GetInterfaces())
        .SelectMany(owner => owner.GetMember(name, Declared | BindingFlags.IgnoreCase))
        .Where(member => !IsIndexer(member)).OrderBy(IsPrivate).ToArray();
    }

    static bool IsIndexer(MemberInfo member) {
      return member is PropertyInfo && ((PropertyInfo)member).GetIndexParameters().Length > 0;
    }

    static bool IsPrivate(MemberInfo member) {
      var property = member as PropertyInfo;
      var method = property != null ? property.GetAccessors(true)[0] : member as MethodInfo;
      return method == null || method.IsPrivate;
    }

    static PropertyInfo[] FindPublicProperties(Type type) {
      return Lineage(type).SelectMany(owner => owner.GetProperties(Declared & ~BindingFlags.NonPublic))
        .Where(property => !IsIndexer(property) && property.GetGetMethod() != null)
        .GroupBy(property => property.Name).Select(versions => versions.First()).ToArray();
    }
  }
}
