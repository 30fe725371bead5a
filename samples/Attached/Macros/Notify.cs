using System.ComponentModel;
using Comptime;

/// <summary>Implements a class's partial properties, so that each change raises <c>PropertyChanged</c>.</summary>
[AttributeUsage(AttributeTargets.Class)]
sealed class NotifyAttribute : Attribute
{
    [ComptimeAttach]
    void Apply(MacroDeclaration type)
    {
        if (!InheritsTheEvent(type.Type))
        {
            type.AddBaseType($"{MacroType.Of<INotifyPropertyChanged>()}");
            type.AddMembers(
                $"""
                public event {MacroType.Of<PropertyChangedEventHandler>()}? PropertyChanged;

                {(type.IsSealed ? "private" : "protected")} void OnPropertyChanged(string name) =>
                    PropertyChanged?.Invoke(this, new(name));
                """
            );
        }

        foreach (var property in type.Properties.Where(property => property.IsPartial))
        {
            property.Getter?.SetBody("return field;");
            property.Setter?.SetBody(
                $"""
                if (global::System.Collections.Generic.EqualityComparer<{property.Type}>.Default.Equals(field, value))
                    return;
                field = value;
                OnPropertyChanged({type.Literal(property.Name)});
                """
            );
        }
    }

    // Macros do not see each other's output, so a base class with [Notify] does not have the interface yet.
    static bool InheritsTheEvent(MacroType type) =>
        type.BaseType is { } parent
        && (
            parent.IsAssignableTo(MacroType.Of<INotifyPropertyChanged>())
            || parent.Declaration.Attribute<NotifyAttribute>() is not null
            || InheritsTheEvent(parent)
        );
}
