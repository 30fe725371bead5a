namespace Comptime.Sandbox.Values;

/// <summary>
/// Describes a value and all its parts as <see cref="ValueNode"/>s. An object that is met twice gets one node.
/// </summary>
/// <param name="path">Kept pointing at the part that is being described.</param>
/// <param name="triesEveryPlan">Whether to test each object's plans in turn, rather than take the likeliest.</param>
sealed class ValueGraphBuilder(ValuePath path, bool triesEveryPlan)
{
    /// <summary>The node of each object met so far, or null while its parts are still being described.</summary>
    readonly Dictionary<object, ValueNode?> nodesByObject = new(ReferenceEqualityComparer.Instance);
    readonly SizeLimit sizeLimit = new();
    int depth;

    /// <summary>Whether some object was described by an <see cref="ObjectPlan"/>, which is only a guess.</summary>
    public bool HasUsedPlan { get; private set; }

    /// <exception cref="UnwritableValueException">Some part has no recipe, or the value is past a limit.</exception>
    public ValueNode Describe(object? value, Type declaredType)
    {
        if (!RuntimeTypes.HasIdentity(value))
        {
            return DescribeWithinDepthLimit(value, declaredType);
        }

        // Each place reads the field for itself, as its own declared type.
        if (StaticReferences.TryDescribe(value, declaredType) is { } reference)
        {
            return Expand(reference, value);
        }

        var isFirstVisit = nodesByObject.TryAdd(value, null);
        if (!isFirstVisit)
        {
            return ShareNodeOf(value);
        }

        var node = DescribeWithinDepthLimit(value, declaredType);
        nodesByObject[value] = node;
        return node;
    }

    ValueNode ShareNodeOf(object value)
    {
        var node = nodesByObject[value];
        if (node is null)
        {
            throw new UnwritableValueException("it refers back to itself, and a cycle cannot be written");
        }

        node.IsShared = true;
        return node;
    }

    ValueNode DescribeWithinDepthLimit(object? value, Type declaredType)
    {
        // A recipe among the operands, such as the array that carries a list's items, is no level of the user's value.
        var addsLevel = value is not (null or Recipe) && !RuntimeTypes.IsScalar(value.GetType());
        if (!addsLevel)
        {
            return CreateNode(value, declaredType);
        }

        if (depth == EncodedValue.MaxDepth)
        {
            throw UnwritableValueException.TooDeep();
        }

        depth++;
        var node = CreateNode(value, declaredType);
        depth--;
        return node;
    }

    ValueNode CreateNode(object? value, Type declaredType)
    {
        var recipe = RecipeTable.Describe(value, declaredType);
        if (recipe.IsFromPlan)
        {
            HasUsedPlan = true;
            if (triesEveryPlan)
            {
                return ExpandFirstPlanThatFits(value!);
            }
        }

        return Expand(recipe, value);
    }

    ValueNode ExpandFirstPlanThatFits(object value)
    {
        var plans = ObjectPlan.CandidatesFor(value);
        if (plans.Length > 1)
        {
            foreach (var plan in plans)
            {
                var node = Expand(plan.Describe(value), value);
                if (RebuildCheck.GivesBack(node, value, path))
                {
                    return node;
                }
            }
        }

        // There is no choice, or no plan fits. The check of the whole value will say what is wrong with the likeliest.
        return Expand(plans[0].Describe(value), value);
    }

    /// <summary>Turns a recipe into a node, by describing its operands and its fills.</summary>
    ValueNode Expand(Recipe recipe, object? original)
    {
        var step = recipe.Step;
        sizeLimit.CountStep(step);

        var operands = recipe.Operands;
        if (step.IsArrayOfScalars)
        {
            sizeLimit.CountScalars(operands, elementType: step.Slots[0]);
        }
        else
        {
            operands = DescribeOperands(recipe);
        }

        ValueNode[] fills = [.. recipe.Fills.Select(ExpandFill)];
        var described = step.Op == ValueOpCode.Array ? recipe.Operands : original;
        return new ValueNode(step, operands, fills, described);
    }

    object?[] DescribeOperands(Recipe recipe)
    {
        var described = new object?[recipe.Operands.Length];
        var index = 0;
        foreach (var operand in recipe.Operands)
        {
            if (operand is string text)
            {
                sizeLimit.CountText(text);
            }

            var slot = recipe.Step.SlotOf(index);
            path.EnterOperand(recipe.Step, index);
            described[index] = RuntimeTypes.IsScalar(slot) ? operand : Describe(operand, slot);
            path.Leave();
            index++;
        }

        return described;
    }

    ValueNode ExpandFill(Recipe fill)
    {
        path.Enter(fill.Label);
        var node = Expand(fill, original: null);
        path.Leave();
        return node;
    }
}
