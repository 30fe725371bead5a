using Comptime;
using Microsoft.Extensions.DependencyInjection;

/// <summary>Marks a class to be registered as each of its interfaces, or as itself if it has none.</summary>
[AttributeUsage(AttributeTargets.Class)]
sealed class ServiceAttribute(ServiceLifetime lifetime = ServiceLifetime.Transient) : Attribute
{
    public ServiceLifetime Lifetime => lifetime;
}

/// <summary>Implements a partial method that adds every <c>[Service]</c> of the project to its parameter.</summary>
[AttributeUsage(AttributeTargets.Method)]
sealed class RegisterServicesAttribute : Attribute
{
    [ComptimeAttach]
    void Apply(MacroDeclaration method)
    {
        if (method.Parameters is not [var services])
        {
            method.Error($"'{method.Name}' must have one parameter, the IServiceCollection.");
            return;
        }

        var equatable = MacroType.Of(typeof(IEquatable<>));
        var statements = new List<string>();
        foreach (var type in ThisBuild.Types)
        {
            if (type.Attribute<ServiceAttribute>() is not { } service)
            {
                continue;
            }

            // The compiler gives IEquatable<T> to every record.
            var contracts = type.Type.Interfaces.Where(contract => contract.Definition != equatable);
            foreach (var contract in contracts.DefaultIfEmpty(type.Type))
            {
                var arguments = $"{contract.TypeOf}, {type.Type.TypeOf}, {method.Literal(service.Lifetime)}";
                statements.Add($"{services.Code}.Add(new({arguments}));");
            }
        }

        method.SetBody(string.Join('\n', statements));
    }
}
