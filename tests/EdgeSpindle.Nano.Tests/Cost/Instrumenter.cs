using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace EdgeSpindle.Nano.Tests.Cost;

/// <summary>Makes every basic block of a module report itself to <see cref="Tally"/> before it runs.</summary>
internal static class Instrumenter
{
    /// <summary>Returns the new assembly, and the names of the classes by the index that they report.</summary>
    public static (byte[] Assembly, string[] Classes) Instrument(ModuleDefinition module)
    {
        MethodReference report = module.ImportReference(typeof(Tally).GetMethod(nameof(Tally.Add)));
        TypeDefinition[] types = [.. module.GetTypes()];
        for (int index = 0; index < types.Length; index++)
        {
            foreach (MethodDefinition method in types[index].Methods.Where(method => method.HasBody))
            {
                Instrument(method.Body, index, report);
            }
        }

        using var stream = new MemoryStream();
        module.Write(stream);
        return (stream.ToArray(), [.. types.Select(type => type.Name)]);
    }

    private static void Instrument(MethodBody body, int owner, MethodReference report)
    {
        body.SimplifyMacros();
        ILProcessor il = body.GetILProcessor();
        foreach (List<Instruction> block in Blocks(body))
        {
            // Branches point at the block's first instruction, so that one is overwritten and a copy follows.
            Instruction first = block[0];
            var moved = Instruction.Create(OpCodes.Nop);
            (moved.OpCode, moved.Operand) = (first.OpCode, first.Operand);
            int allocations = block.Count(Allocates);
            (first.OpCode, first.Operand) = (OpCodes.Ldc_I4, owner);
            il.InsertAfter(first, moved);
            il.InsertBefore(moved, Instruction.Create(OpCodes.Ldc_I4, block.Count));
            il.InsertBefore(moved, Instruction.Create(OpCodes.Ldc_I4, allocations));
            il.InsertBefore(moved, Instruction.Create(OpCodes.Call, report));
        }
    }

    private static List<List<Instruction>> Blocks(MethodBody body)
    {
        HashSet<Instruction> targets =
        [
            .. body.Instructions.SelectMany(step => step.Operand switch
            {
                Instruction target => [target],
                Instruction[] cases => cases,
                _ => [],
            }),
        ];
        List<List<Instruction>> blocks = [];
        foreach (Instruction step in body.Instructions)
        {
            if (targets.Contains(step)
                || step.Previous?.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Call or FlowControl.Meta))
            {
                blocks.Add([]);
            }

            blocks[^1].Add(step);
        }

        return blocks;
    }

    // nanoFramework keeps even a struct on the heap. Of mscorlib's methods, only Array's are known to allocate nothing.
    private static bool Allocates(Instruction step) => step.OpCode.Code switch
    {
        Code.Newobj or Code.Newarr or Code.Box or Code.Initobj or Code.Ldstr => true,
        Code.Call or Code.Callvirt => step.Operand is not MethodDefinition
            && ((MethodReference)step.Operand).DeclaringType.FullName != "System.Array",
        _ => false,
    };
}
