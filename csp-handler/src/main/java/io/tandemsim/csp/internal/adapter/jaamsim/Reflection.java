package io.tandemsim.csp.internal.adapter.jaamsim;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.FederationException;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Calls JaamSim by name, since Tandem is not compiled against it. An unchecked exception of JaamSim's comes through as it is. A missing
 * member means a release that Tandem does not support, and the error says so.
 */
final class Reflection {
    private static final ClassValue<Map<String, List<Method>>> METHODS = new ClassValue<>() {
        @Override
        protected Map<String, List<Method>> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    private Reflection() {}

    /** Calls a public method that returns a value. The target of a static method is its class. */
    static Object call(Object target, String method, @Nullable Object... arguments) {
        return requireNonNull(invoke(target, method, arguments), method);
    }

    /** Calls a public method that may return null. */
    static Optional<Object> find(Object target, String method, @Nullable Object... arguments) {
        return Optional.ofNullable(invoke(target, method, arguments));
    }

    /** Calls a public method for its effect. */
    static void run(Object target, String method, @Nullable Object... arguments) {
        invoke(target, method, arguments);
    }

    static boolean hasMethod(Object target, String method) {
        return !methods(target, method).isEmpty();
    }

    static Object create(Class<?> type, @Nullable Object... arguments) {
        for (Constructor<?> constructor : type.getConstructors()) {
            if (accepts(constructor, arguments)) {
                try {
                    return constructor.newInstance(arguments);
                } catch (ReflectiveOperationException e) {
                    throw unwrapped(e);
                }
            }
        }
        throw missing("the usual constructor of " + type.getSimpleName());
    }

    /** A field that the class itself declares, public or not. */
    static Field field(Class<?> type, String name) {
        try {
            Field field = type.getDeclaredField(name);
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw missing(type.getSimpleName() + "." + name);
        }
    }

    /** A method with no parameters that the class itself declares, public or not. */
    static Method method(Class<?> type, String name) {
        try {
            Method method = type.getDeclaredMethod(name);
            method.setAccessible(true);
            return method;
        } catch (NoSuchMethodException e) {
            throw missing(type.getSimpleName() + "." + name);
        }
    }

    static @Nullable Object apply(Method method, Object target, @Nullable Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            throw unwrapped(e);
        }
    }

    static @Nullable Object get(Field field, Object target) {
        try {
            return field.get(target);
        } catch (IllegalAccessException e) {
            throw unwrapped(e);
        }
    }

    static void set(Field field, Object target, @Nullable Object value) {
        try {
            field.set(target, value);
        } catch (IllegalAccessException e) {
            throw unwrapped(e);
        }
    }

    static FederationException missing(String what) {
        return new FederationException("this release of JaamSim is not supported, because it lacks " + what + ". "
                + JaamSimJar.SUPPORTED_RELEASES);
    }

    private static @Nullable Object invoke(Object target, String name, @Nullable Object[] arguments) {
        List<Method> methods = methods(target, name);
        for (Method method : methods) {
            if (methods.size() == 1 ? method.getParameterCount() == arguments.length : accepts(method, arguments)) {
                return apply(method, target, arguments);
            }
        }
        throw missing(classOf(target).getSimpleName() + "." + name);
    }

    private static List<Method> methods(Object target, String name) {
        Class<?> type = classOf(target);
        Map<String, List<Method>> known = METHODS.get(type);
        List<Method> methods = known.get(name);
        if (methods == null) {
            // A public method of a class that is not public can be called only once it is made accessible.
            methods = Stream.of(type.getMethods())
                    .filter(method -> method.getName().equals(name) && method.trySetAccessible())
                    .toList();
            known.put(name, methods);
        }
        return methods;
    }

    private static Class<?> classOf(Object target) {
        return target instanceof Class<?> type ? type : target.getClass();
    }

    private static boolean accepts(Executable code, @Nullable Object[] arguments) {
        if (code.getParameterCount() != arguments.length) {
            return false;
        }
        Class<?>[] types = code.getParameterTypes();
        for (int i = 0; i < types.length; i++) {
            Class<?> boxed = types[i].isPrimitive()
                    ? MethodType.methodType(types[i]).wrap().returnType()
                    : types[i];
            if (arguments[i] != null && !boxed.isInstance(arguments[i])) {
                return false;
            }
        }
        return true;
    }

    private static RuntimeException unwrapped(ReflectiveOperationException e) {
        Throwable cause = e instanceof InvocationTargetException wrapper ? wrapper.getTargetException() : e;
        if (cause instanceof Error error) {
            throw error;
        }
        return cause instanceof RuntimeException unchecked
                ? unchecked
                : new FederationException(String.valueOf(cause.getMessage()), cause);
    }
}
