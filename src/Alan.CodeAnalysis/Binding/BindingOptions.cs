namespace Alan.CodeAnalysis.Binding;

/// <summary>The options that change which programs are valid.</summary>
internal readonly record struct BindingOptions(bool Strict, bool CheckInitialization);
