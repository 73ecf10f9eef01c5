using System.Globalization;
using System.Text.RegularExpressions;

namespace EdgeSpindle.Hardware.Tests.KiCad;

/// <summary>A list in KiCad's S-expression files: <c>(head atom ... (child ...) ...)</c>.</summary>
internal sealed partial class Expression
{
    private readonly List<string> _atoms = [];
    private readonly List<Expression> _children = [];

    public string Head => _atoms[0];

    /// <summary>How many atoms follow the head.</summary>
    public int Count => _atoms.Count - 1;

    /// <summary>An atom after the head, counted from 0.</summary>
    public string this[int index] => _atoms[index + 1];

    public static Expression Read(string path)
    {
        Stack<Expression> open = new([new Expression()]);
        foreach (string token in Tokens().Matches(File.ReadAllText(path)).Select(match => match.Value))
        {
            if (token == "(")
            {
                var child = new Expression();
                open.Peek()._children.Add(child);
                open.Push(child);
            }
            else if (token == ")")
            {
                open.Pop();
            }
            else
            {
                open.Peek()._atoms.Add(token[0] == '"' ? token[1..^1] : token);
            }
        }

        return open.Single()._children.Single();
    }

    public IEnumerable<Expression> All(string head) => _children.Where(child => child.Head == head);

    public Expression One(string head) => All(head).Single();

    /// <summary>The first atom of the child with this head, or the empty string.</summary>
    public string Text(string head) => All(head).SingleOrDefault()?._atoms.ElementAtOrDefault(1) ?? "";

    public decimal Number(int index) => decimal.Parse(this[index], CultureInfo.InvariantCulture);

    [GeneratedRegex("""[()]|"(?:[^"\\]|\\.)*"|[^\s()]+""")]
    private static partial Regex Tokens();
}
