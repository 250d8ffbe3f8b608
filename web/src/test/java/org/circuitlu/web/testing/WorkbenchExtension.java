package org.circuitlu.web.testing;

import java.util.Set;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Supplies parameters: the {@link Workbench} that all test classes share, its {@link Http} client, and a fresh browser
 * {@link Tab} for each test, which is checked when the test ends. Other tests' data is in the shared workbench too.
 */
public final class WorkbenchExtension implements ParameterResolver, AfterTestExecutionCallback, AfterEachCallback {
    private static final Namespace NAMESPACE = Namespace.create(WorkbenchExtension.class);
    private static final Set<Class<?>> TYPES = Set.of(Workbench.class, Http.class, Tab.class);

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return TYPES.contains(parameter.getParameter().getType());
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        Class<?> type = parameter.getParameter().getType();
        if (type == Tab.class) {
            Chromium chromium = context.getRoot().getStore(NAMESPACE).getOrComputeIfAbsent(Chromium.class);
            return context.getStore(NAMESPACE)
                    .getOrComputeIfAbsent(Tab.class, key -> new Tab(chromium.newPage(), () -> shared(context)));
        }
        return type == Http.class ? shared(context).http() : shared(context);
    }

    @Override
    public void afterTestExecution(ExtensionContext context) {
        Tab tab = context.getStore(NAMESPACE).get(Tab.class, Tab.class);
        if (tab == null) {
            return;
        }
        if (context.getExecutionException().isPresent()) {
            tab.recordFailure(context.getRequiredTestMethod().getName());
        } else {
            tab.checkAccessibility();
            tab.checkConsole();
        }
    }

    @Override
    public void afterEach(ExtensionContext context) {
        Tab tab = context.getStore(NAMESPACE).remove(Tab.class, Tab.class);
        if (tab != null) {
            tab.close();
        }
    }

    private static Workbench shared(ExtensionContext context) {
        return context.getRoot()
                .getStore(NAMESPACE)
                .getOrComputeIfAbsent(Workbench.class, key -> Workbench.start(), Workbench.class);
    }
}
