using Castle.DynamicProxy;

namespace Phonoplan.Harness;

/// <summary>
/// Routes every call of an interface through the hooks, so that the code behind it needs none of its own.
/// </summary>
public static class HookProxy
{
    private static readonly ProxyGenerator Generator = new();

    /// <summary>
    /// Wraps <paramref name="target"/>. The id of a call is <c>Interface.Method</c>, as in <c>IPayments.Charge</c>.
    /// </summary>
    /// <param name="target">
    /// What answers the calls that are not overridden. A proxied method cannot take a span.
    /// </param>
    /// <param name="hooks">
    /// The hooks to use. By default each call uses <see cref="Hooks.Current"/>, so one proxy serves every action.
    /// </param>
    /// <typeparam name="T">A public interface.</typeparam>
    public static T For<T>(T target, Hooks? hooks = null)
        where T : class
    {
        if (!typeof(T).IsInterface)
            throw new PlanException(
                $"{typeof(T).Name} is not an interface. Name the interface to proxy: HookProxy.For<IService>(service)."
            );
        return Generator.CreateInterfaceProxyWithTarget(target, new Interceptor(new(typeof(T)), hooks));
    }

    private sealed class Interceptor(ProxiedIds ids, Hooks? hooks) : IInterceptor
    {
        public void Intercept(IInvocation invocation)
        {
            if ((hooks ?? Hooks.Current).Scope is not { } scope)
            {
                invocation.Proceed();
                return;
            }

            object? Original()
            {
                invocation.Proceed();
                return invocation.ReturnValue;
            }

            var method = invocation.Method;
            ids.RefuseMisspelt(scope.HookIds);
            invocation.ReturnValue = scope.Route(
                ProxiedIds.Of(method),
                method.ReturnType,
                invocation.Arguments,
                Original
            );
        }
    }
}
