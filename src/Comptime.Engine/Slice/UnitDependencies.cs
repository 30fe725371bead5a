namespace Comptime.Engine.Slice;

/// <summary>What one unit needs and does. Beside the <see cref="SliceUnits"/>, it may be a local or a call.</summary>
sealed class UnitDependencies
{
    /// <summary>The units that it uses.</summary>
    public HashSet<SyntaxNode> Needs { get; } = [];

    /// <summary>The declarations of the types that it uses as <see cref="TypeUse.Modelled"/>.</summary>
    public HashSet<SyntaxNode> ModelledTypes { get; } = [];

    /// <summary>The declarations of the types that it uses as <see cref="TypeUse.Named"/>.</summary>
    public HashSet<SyntaxNode> NamedTypes { get; } = [];

    /// <summary>The declarations of the types in the <c>typeof</c> arguments of the attributes that it makes.</summary>
    public HashSet<SyntaxNode> ArgumentTypes { get; } = [];

    /// <summary>The names of the assemblies that it uses, other than the framework and Comptime.</summary>
    public HashSet<string> Libraries { get; } = [];

    /// <summary>Changes when its tokens do, or what they mean. Comments and positions do not count.</summary>
    public string Digest { get; set; } = "";

    /// <summary>Whether it makes a call that is not pure.</summary>
    public bool NeedsGuard { get; set; }

    /// <summary>Whether it uses the clock, randomness or something unknown.</summary>
    public bool Varies { get; private set; }

    /// <summary>Whether it calls a built-in macro, which records its own inputs.</summary>
    public bool CallsBuiltIn { get; set; }

    /// <summary>Whether it looks at types through the model.</summary>
    public bool ReadsTypes { get; set; }

    /// <summary>Whether it asks a <see cref="Type"/> for more than its names.</summary>
    public bool InspectsTypes { get; set; }

    /// <summary>Whether it has the sandbox make attributes from their arguments.</summary>
    public bool MakesAttributes { get; set; }

    /// <summary>How much of the project it can see, beyond what it names.</summary>
    public ReflectionScope Reflection { get; set; }

    /// <summary>Records a call to code outside the project.</summary>
    public void AddCall(CallEffect effect)
    {
        if (effect.Varies())
        {
            Varies = true;
        }

        if (effect.NeedsGuard())
        {
            NeedsGuard = true;
        }

        Reflection |= ScopeOf(effect);
    }

    static ReflectionScope ScopeOf(CallEffect effect) =>
        effect switch
        {
            CallEffect.Inspects or CallEffect.Unknown or CallEffect.Relays => ReflectionScope.Members,
            CallEffect.Reflects => ReflectionScope.Declarations,
            CallEffect.Invokes => ReflectionScope.Everything,
            _ => ReflectionScope.Named,
        };
}
