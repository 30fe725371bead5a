using Comptime.Engine.Load;

namespace Comptime.Server;

/// <summary>Keeps the engine's process within its budget, by dropping the projects used longest ago.</summary>
/// <param name="projects">What can be dropped.</param>
/// <param name="measure">Gives the bytes that the process holds.</param>
/// <param name="release">Hands what is no longer used back to the system. It stops every thread meanwhile.</param>
sealed class MemoryBudget(ProjectCache projects, Func<long> measure, Action release)
{
    public const long BytesAtRest = 600_000_000;

    /// <summary>The room above the budget spares a solution's build a full collection after each project.</summary>
    public const long BytesBetweenRequests = 900_000_000;

    public bool IsExceeded => measure() > BytesAtRest;

    /// <summary>Whether the process is too large even without a project, so that only a new one would fit.</summary>
    public bool CannotBeMet => projects.Count == 0 && IsExceeded;

    /// <summary>Gets under the budget, if need be without any project.</summary>
    /// <param name="hasClient">Tells whether a build would have to wait for a collection.</param>
    public void ShrinkAtRest(Func<bool> hasClient) => Shrink(projectsToKeep: 0, hasClient);

    /// <summary>Limits the peak of a build of many projects. The latest stays, since it may be built again.</summary>
    /// <param name="hasClient">Tells whether a build would have to wait for a collection.</param>
    public void ShrinkAfterRequest(Func<bool> hasClient)
    {
        if (projects.Count <= 1 || measure() <= BytesBetweenRequests)
        {
            return;
        }

        if (hasClient())
        {
            // One project goes for each that comes, and the runtime reuses its memory when it sees fit.
            projects.DropOldest(1);
            return;
        }

        Shrink(projectsToKeep: 1, hasClient);
    }

    void Shrink(int projectsToKeep, Func<bool> hasClient)
    {
        while (!hasClient())
        {
            // This comes first because the excess may be only garbage.
            release();
            var bytes = measure();
            var droppable = projects.Count - projectsToKeep;
            if (bytes <= BytesAtRest || droppable <= 0)
            {
                return;
            }

            // Nobody knows a project's size. Dropping the share that the excess has saves a collection for each.
            var excessShare = (double)(bytes - BytesAtRest) / bytes;
            if (projects.DropOldest((int)Math.Ceiling(droppable * excessShare)) == 0)
            {
                return;
            }
        }
    }
}
