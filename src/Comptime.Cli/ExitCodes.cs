namespace Comptime.Cli;

static class ExitCodes
{
    public const int Success = 0;
    public const int ErrorsInCode = 1;
    public const int MistakenCommand = 2;
}
