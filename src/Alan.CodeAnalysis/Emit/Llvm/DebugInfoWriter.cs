using System.Globalization;
using System.Text;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>Writes the metadata from which LLVM makes DWARF. It claims to be C, whose expressions every debugger reads.</summary>
internal sealed class DebugInfoWriter
{
    private readonly Metadata _metadata;
    private readonly List<string> _globals = [];
    private readonly QuadProgram _program;
    private readonly string _unit, _file;
    private readonly bool _isOptimized, _hasVariables;

    public DebugInfoWriter(QuadProgram program, LlvmOptions options, Metadata metadata)
    {
        _metadata = metadata;
        (_program, _isOptimized, _hasVariables, _unit) = (program, options.Optimize, options.Debug == DebugLevel.Full, Add(""));
        _file = Add($"!DIFile(filename: \"{IrValue.Escape(program.Path.Length > 0 ? program.Path : "source")}\", directory: \"{IrValue.Escape(FilePaths.CurrentFolder())}\")");
    }

    public Function Describe(Routine routine, IrWriter code) => new(this, routine, code);

    /// <summary>What follows the definition of a global. Only the main routine's are known everywhere by their names.</summary>
    public string DescribeStatic(Variable variable)
    {
        if (!_hasVariables || variable.Symbol is null || variable.Owner!.Depth > 0)
            return "";
        var global = Add($"distinct !DIGlobalVariable({Declaration(variable, _unit)}, type: {TypeOf(variable.Type)}, isLocal: true, isDefinition: true)");
        _globals.Add(Add($"!DIGlobalVariableExpression(var: {global}, expr: !DIExpression())"));
        return $", !dbg {_globals[^1]}";
    }

    public void WriteTo(StringBuilder module)
    {
        _metadata.Replace(_unit, $"distinct !DICompileUnit(language: DW_LANG_C99, file: {_file}, producer: \"alanc\", isOptimized: {(_isOptimized ? "true" : "false")}, "
            + $"emissionKind: FullDebug, globals: !{{{string.Join(", ", _globals)}}})");
        var flags = $"{Add("!{i32 2, !\"Debug Info Version\", i32 3}")}, {Add("!{i32 7, !\"Dwarf Version\", i32 5}")}";
        module.Append(CultureInfo.InvariantCulture, $"\n!llvm.dbg.cu = !{{{_unit}}}\n!llvm.module.flags = !{{{flags}}}\n");
    }

    private static int LineOf(Symbol symbol) => symbol.Location?.Start.Line + 1 ?? 0;

    private string Add(string node) => _metadata.Add(node);

    private string Share(string node) => _metadata.Share(node);

    private string Declaration(Variable variable, string scope) =>
        $"name: \"{IrValue.Escape(variable.Symbol!.Name)}\", scope: {scope}, file: {_file}, line: {LineOf(variable.Symbol)}";

    private string TypeOf(TypeSymbol type, string? count = null) => type.Kind switch
    {
        _ when StackGuard.IsLow => StackGuard.Continue(deep => TypeOf(deep, count), type),
        TypeKind.Void => "null",
        TypeKind.Int => Basic(type, "DW_ATE_signed"),
        TypeKind.Byte => Basic(type, "DW_ATE_unsigned_char"),
        TypeKind.Bool => Basic(type, "DW_ATE_boolean"),
        TypeKind.Real => Basic(type, "DW_ATE_float"),
        TypeKind.Array =>
            Share($"!DICompositeType(tag: DW_TAG_array_type, baseType: {TypeOf(type.Element!)}, elements: !{{!DISubrange(count: {count ?? $"{type.Length}"}, lowerBound: {type.FirstIndex})}})"),
        TypeKind.Pointer => PointerTo(TypeOf(type.Element!)),
        _ => PointerTo(Share($"!DICompositeType(tag: DW_TAG_structure_type, name: \"string\", size: 32, elements: !{{{Member("length", TypeOf(TypeSymbol.Int), 0)}, {Member("bytes", TypeOf(TypeSymbol.Byte.MakeArray(null), "-1"), 32)}}})")),
    };

    private string Basic(TypeSymbol type, string encoding) =>
        Share($"!DIBasicType(name: \"{type}\", size: {8 * type.Size}, encoding: {encoding})");

    private string PointerTo(string type) => Share($"!DIDerivedType(tag: DW_TAG_pointer_type, baseType: {type}, size: 64)");

    private string Member(string name, string type, int offset) =>
        Share($"!DIDerivedType(tag: DW_TAG_member, name: \"{name}\", baseType: {type}, offset: {offset})");

    /// <summary>The debug information of one routine.</summary>
    internal sealed class Function
    {
        private readonly DebugInfoWriter _info;
        private readonly Routine _routine;
        private readonly IrWriter _code;
        private readonly string _subprogram;

        /// <summary>The inner blocks that declare variables, each before those inside it.</summary>
        private readonly Dictionary<Scope, (string Node, int FirstLine, int LastLine)> _blocks = [];

        public Function(DebugInfoWriter info, Routine routine, IrWriter code)
        {
            (_info, _routine, _code) = (info, routine, code);
            var signature =
                info.Share($"!DISubroutineType(types: !{{{info.TypeOf(routine.Symbol.ResultType.IsArray ? TypeSymbol.Void : routine.Symbol.ResultType)}}})");
            _subprogram = info.Add($"distinct !DISubprogram(name: \"{IrValue.Escape(routine.Symbol.Name)}\", scope: {info._file}, file: {info._file}, line: {routine.Line}, "
                + $"type: {signature}, scopeLine: {routine.Line}, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition | DISPFlagLocalToUnit, unit: {info._unit})");

            foreach (var symbol in routine.Locals.Select(local => local.Symbol!).Where(symbol => IsInner(symbol.Scope!))
                .DistinctBy(symbol => symbol.Scope))
            {
                var lines = new Location(symbol.Location!.Value.Text, symbol.Scope!.Span);
                _blocks[symbol.Scope] =
                    (info.Add($"distinct !DILexicalBlock(scope: {ScopeOf(symbol.Scope.Parent)}, file: {info._file}, line: {lines.Start.Line + 1})"),
                        lines.Start.Line + 1, lines.End.Line + 1);
            }

            // The nearest declaration of each name that is visible where the routine is declared.
            var hidden = routine.Parameters.Concat(routine.Locals.Where(local => !IsInner(local.Symbol!.Scope!)))
                .Select(variable => variable.Symbol!.Name).ToHashSet();
            var start = routine.Symbol.Location?.Span.Start ?? int.MaxValue;
            for (var outer = routine.Symbol.ContainingRoutine; outer is not null
                && info._hasVariables; outer = outer.ContainingRoutine)
            {
                var enclosing = info._program[outer];
                EnclosingVariables.AddRange(enclosing.Parameters.Concat(enclosing.Locals).Reverse()
                    .Where(variable =>
                        variable.Symbol!.Location!.Value.Span.Start < start && variable.Symbol.Scope!.Span.Contains(start)
                            && hidden.Add(variable.Symbol.Name)));
            }
        }

        public string Attachment => $"{(_info._hasVariables ? " \"frame-pointer\"=\"all\"" : "")} !dbg {_subprogram}";

        public List<Variable> EnclosingVariables { get; } = [];

        public IEnumerable<Variable> Variables =>
            _info._hasVariables ? [.. _routine.Parameters, .. _routine.Locals, .. EnclosingVariables] : [];

        /// <summary>
        /// Gives the instructions that follow a line. Those before the first call are the prologue, which a breakpoint
        /// skips.
        /// </summary>
        public void MoveTo(int line) =>
            _code.Location =
                At(line, _blocks.Values.LastOrDefault(block => block.FirstLine <= line && line <= block.LastLine).Node
                    ?? _subprogram);

        public void Declare(ModuleWriter module, Variable variable, IrValue address, IrValue length)
        {
            if (module.Captures.IsStatic(variable) && variable.Owner!.Depth == 0)
                return;

            var scope = ScopeOf(variable.Symbol!.Scope);
            void Describe(IrValue slot, string node, string expression)
            {
                _code.Location = At(_routine.Line, scope);
                module.CallExternal(_code, IrValue.Void, "llvm.dbg.declare", "", new("metadata", slot.ToString()),
                    new("metadata", node), new("metadata", $"!DIExpression({expression})"));
                _code.Location = "";
            }

            IrValue Spill(IrValue value)
            {
                var slot = _code.Allocate(value.Type, variable);
                _code.Store(value, slot);
                return slot;
            }

            string? count = null;
            if (variable.Type.IsOpenArray)
                Describe(
                    Spill(length),
                    count = _info.Add($"!DILocalVariable(name: \"{IrValue.Escape(variable.Symbol.Name)}.length\", scope: {scope}, type: {_info.TypeOf(TypeSymbol.Int)}, flags: DIFlagArtificial)"),
                    "");

            var position = _routine.Parameters.IndexOf(variable) is >= 0 and var index and < ushort.MaxValue
                ? $", arg: {index + 1}"
                : "";
            var isInFrame = variable.Owner == _routine.Symbol && !variable.IsReference && !module.Captures.IsStatic(variable);
            Describe(
                isInFrame ? address : Spill(address),
                _info.Add($"!DILocalVariable({_info.Declaration(variable, scope)}{position}, type: {_info.TypeOf(variable.Type, count)})"),
                isInFrame ? "" : "DW_OP_deref");
        }

        private static bool IsInner(Scope scope) => scope.Parent!.Routine == scope.Routine;

        private string At(int line, string scope) => $", !dbg {_info.Share($"!DILocation(line: {line}, scope: {scope})")}";

        private string ScopeOf(Scope? scope)
        {
            while (scope is not null && !_blocks.ContainsKey(scope))
                scope = scope.Parent;
            return scope is null ? _subprogram : _blocks[scope].Node;
        }
    }
}
