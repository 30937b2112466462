using System;
using System.Globalization;
using System.IO;

namespace Skinlight
{
    /// <summary>Runs the package's engine-free C# against the real library.</summary>
    static class Program
    {
        /// <param name="arguments">Where to write the layouts, as C that compiles only if they are right.</param>
        static void Main(string[] arguments)
        {
            // Its decimal mark is a comma.
            CultureInfo.CurrentCulture = new CultureInfo("de-DE");
            Check(Library.Problem == null, Library.Problem);
            Declarations.CheckAgainstHeaders();
            File.WriteAllLines(arguments[0], Declarations.LayoutAssertions());
            Profiles.Run();
            Plans.Run();
            Bounds.Run();
            Frames.Run();
            Console.WriteLine("unity: the C# bindings passed");
        }

        public static void Check(bool condition, string what)
        {
            if (!condition) throw new Exception("FAILED: " + what);
        }
    }
}
