using Comptime.Engine.Slice;

namespace Comptime.Engine.Literals;

/// <summary>Writes the <see cref="LiteralMembers"/> of one value.</summary>
/// <param name="number">Tells it from the other literals.</param>
/// <param name="value">The value, or null for a call that can never happen.</param>
/// <param name="staticType">Its static type, or null for that of the value's last instruction.</param>
/// <param name="programStream">For a large value, an expression that opens its program.</param>
/// <param name="compilation">The project.</param>
/// <param name="support">The members that its code may use.</param>
sealed class LiteralMembersWriter(
    int number,
    EncodedValue? value,
    ITypeSymbol? staticType,
    string? programStream,
    CSharpCompilation compilation,
    SupportMembers support
)
{
    readonly TypeNameWriter typeNames = new(compilation, support);
    readonly bool showsNullability = HasNullability(staticType, compilation);

    /// <param name="standsForProperty">
    /// Whether the macro is a property. Unlike a method's result, a property can be tested for null and then used.
    /// </param>
    public LiteralMembers Write(bool standsForProperty)
    {
        var returnType = WriteReturnType();
        var declarations = WriteMethod(returnType);

        var method = LiteralMembers.MethodName(number);
        var access = $"{method}({typeNames.AnonymousTypes.FactoryArguments})";
        if (standsForProperty && typeNames.AnonymousTypes.IsEmpty)
        {
            access = LiteralMembers.PropertyName(number);
            declarations += $"\ninternal static {returnType} {access} => {method}();";
        }

        if (showsNullability)
        {
            declarations = CodeLayout.WithNullableAnnotations(declarations);
        }

        var privateMemberOwners = FindPrivateMemberOwners();
        return new(declarations, access, typeNames.NamedTypes, privateMemberOwners);
    }

    static bool HasNullability(ITypeSymbol? type, CSharpCompilation compilation)
    {
        if (type is null || compilation.LanguageVersion < LanguageVersion.CSharp8)
        {
            return false;
        }

        return SymbolFacts
            .SelfAndComponentTypes(type)
            .Any(part => part.IsReferenceType && part.NullableAnnotation != NullableAnnotation.None);
    }

    string WriteReturnType()
    {
        if (staticType is null)
        {
            return typeNames.Of(InstructionReader.Of(value!).Last().Form.Type);
        }

        return typeNames.Of(staticType, showsNullability);
    }

    /// <summary>The type of the object that is built. For a span, that is the array behind it.</summary>
    string WriteObjectType(string returnType)
    {
        if (staticType is null || !SliceEntry.IsSpan(staticType))
        {
            return returnType;
        }

        var elementType = ((INamedTypeSymbol)staticType).TypeArguments[0];
        return typeNames.Of(compilation.CreateArrayTypeSymbol(elementType), showsNullability);
    }

    string WriteMethod(string returnType)
    {
        var objectType = WriteObjectType(returnType);
        var body = WriteBody(objectType);

        // Only now that the body is written are all of its anonymous types known.
        var anonymousTypes = typeNames.AnonymousTypes;
        var name = LiteralMembers.MethodName(number) + anonymousTypes.TypeParameterList;
        var signature = $"internal static {returnType} {name}({anonymousTypes.FactoryParameters})";
        if (!IsBuiltOnce())
        {
            return signature + body.Text;
        }

        // Reading a static field may set off an initializer that asks for this very value, and would get null.
        if (anonymousTypes.IsEmpty && !value!.ReadsStaticHolder)
        {
            return signature + CacheInFieldInitializer(objectType, body);
        }

        return signature + CacheOnFirstCall(objectType, body);
    }

    MethodBody WriteBody(string objectType)
    {
        if (value is null)
        {
            return new([], $"throw {support.Use(SupportMembers.UnreachableException)}()");
        }

        if (programStream is not null)
        {
            var loader = new LoaderCodeWriter(typeNames, support).Write(value, programStream);
            return loader with { Result = $"({objectType}){loader.Result}" };
        }

        var code = ReadableCodeWriter.Write(value, typeNames);
        if (code.Type is null)
        {
            return new(code.Statements, $"default({objectType})");
        }

        var needsCast = typeNames.Of(code.Type) != objectType.TrimEnd('?');
        return new(code.Statements, needsCast ? $"({objectType})({code.Expression})" : code.Expression);
    }

    /// <summary>Whether one instance serves every call, because no caller can change it.</summary>
    public bool IsBuiltOnce()
    {
        if (value is null || IsRefStruct("Span"))
        {
            return false;
        }

        var isReadOnly = value.IsReadOnly || (IsRefStruct("ReadOnlySpan") && value.HasReadOnlyElements);
        var costsNothingToBuild =
            (value.IsScalar && programStream is null) || value.Forms is [{ StaticHolder: not "" }];
        return isReadOnly && !costsNothingToBuild;
    }

    bool IsRefStruct(string name) => staticType is { IsRefLikeType: true } && staticType.Name == name;

    /// <returns>The method's body, and the class that holds the field.</returns>
    string CacheInFieldInitializer(string objectType, MethodBody body)
    {
        var cacheClass = LiteralMembers.CacheClassName(number);
        var members = $"internal static readonly {objectType} It = New();\nstatic {objectType} New(){body.Text}";
        return $" => {cacheClass}.It;\nstatic class {cacheClass}\n{CodeLayout.Block(members)}";
    }

    /// <remarks>
    /// An anonymous type is made by a lambda that the call passes, which no field initializer can see.
    /// </remarks>
    /// <returns>The method's body, and the class that holds the field.</returns>
    string CacheOnFirstCall(string objectType, MethodBody body)
    {
        var cacheClass = LiteralMembers.CacheClassName(number) + typeNames.AnonymousTypes.TypeParameterList;
        var cachingBody = new MethodBody(
            [$"if ({cacheClass}.It != null) return ({objectType}){cacheClass}.It;", .. body.Statements],
            $"({objectType})({cacheClass}.It = {body.Result})"
        );
        return $"{cachingBody.Text}\nstatic class {cacheClass} {{ internal static object It; }}";
    }

    List<INamedTypeSymbol> FindPrivateMemberOwners()
    {
        if (value is null)
        {
            return [];
        }

        return [.. value.Forms.Select(form => form.Within).OfType<TypeName>().Select(typeNames.Resolve)];
    }
}
