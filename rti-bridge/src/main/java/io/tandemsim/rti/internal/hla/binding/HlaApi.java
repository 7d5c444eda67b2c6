package io.tandemsim.rti.internal.hla.binding;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.EnumMap;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** One implementation of {@code hla.rti1516e}, with every method that Tandem needs already found. */
public final class HlaApi {
    /** The time representation that Tandem's object models name. */
    public static final String FLOAT_TIME = "HLAfloat64Time";

    private static final String PACKAGE = "hla.rti1516e.";

    private final ClassLoader loader;
    private final Object factory;
    private final Map<RtiMethod, Method> services = new EnumMap<>(RtiMethod.class);
    private final Method makeTime;
    private final Method makeInterval;
    private final Method timeValue;
    private final Method makeParameterMap;

    private HlaApi(ClassLoader loader, Object factory) throws ReflectiveOperationException {
        this.loader = loader;
        this.factory = factory;
        for (RtiMethod service : RtiMethod.values()) {
            services.put(service, service.in(type("RTIambassador")));
        }
        this.makeTime = type("time.HLAfloat64TimeFactory").getMethod("makeTime", double.class);
        this.makeInterval = type("time.HLAfloat64TimeFactory").getMethod("makeInterval", double.class);
        this.timeValue = type("time.HLAfloat64Time").getMethod("getValue");
        this.makeParameterMap = type("ParameterHandleValueMapFactory").getMethod("create", int.class);
    }

    /**
     * Finds the first RTI that the loader offers. The standard's own {@code RtiFactoryFactory} is passed over, since
     * older copies of it do not work on Java 9 and later.
     */
    public static HlaApi load(ClassLoader loader) {
        try {
            Object factory = ServiceLoader.load(Class.forName(PACKAGE + "RtiFactory", false, loader), loader)
                    .findFirst()
                    .orElseThrow(() -> new HlaException(
                            "hla.rti1516e is on the class path, but no jar there registers an RtiFactory"));
            return new HlaApi(loader, factory);
        } catch (ReflectiveOperationException | ServiceConfigurationError | LinkageError e) {
            throw new HlaException("cannot load hla.rti1516e", e);
        }
    }

    public String name() {
        return String.valueOf(call("RtiFactory", "rtiName", factory));
    }

    public String version() {
        return String.valueOf(call("RtiFactory", "rtiVersion", factory));
    }

    /**
     * Opens a connection whose callbacks come only when they are evoked.
     *
     * @param settings the local settings designator, or empty
     */
    public RtiAmbassador connect(HlaListener listener, String settings) {
        return new RtiAmbassador(this, call("RtiFactory", "getRtiAmbassador", factory), listener, settings);
    }

    @Nullable
    Object call(RtiMethod service, Object ambassador, Object... arguments) {
        return invoke(requireNonNull(services.get(service)), ambassador, arguments);
    }

    /** Calls a method with no parameters, on one of the API's types. */
    Object call(String type, String method, Object target) {
        try {
            return requireNonNull(invoke(type(type).getMethod(method), target));
        } catch (NoSuchMethodException e) {
            throw new HlaException("cannot load hla.rti1516e", e);
        }
    }

    Object time(Object timeFactory, double value) {
        return requireNonNull(invoke(makeTime, timeFactory, value));
    }

    Object interval(Object timeFactory, double value) {
        return requireNonNull(invoke(makeInterval, timeFactory, value));
    }

    double valueOf(Object time) {
        return (Double) requireNonNull(invoke(timeValue, time));
    }

    @SuppressWarnings("unchecked") // The standard defines it as a map from handles to bytes.
    Map<Object, byte[]> parameterMap(Object mapFactory, int size) {
        return (Map<Object, byte[]>) requireNonNull(invoke(makeParameterMap, mapFactory, size));
    }

    /** A public field of one of the API's types, which is static if there is no target. */
    Object field(String type, String name, @Nullable Object target) {
        try {
            return type(type).getField(name).get(target);
        } catch (ReflectiveOperationException e) {
            throw new HlaException("cannot load hla.rti1516e", e);
        }
    }

    Object federateAmbassador(InvocationHandler callbacks) {
        return Proxy.newProxyInstance(loader, new Class<?>[] {type("FederateAmbassador")}, callbacks);
    }

    private Class<?> type(String name) {
        try {
            return Class.forName(PACKAGE + name, false, loader);
        } catch (ClassNotFoundException e) {
            throw new HlaException("cannot load hla.rti1516e", e);
        }
    }

    private static @Nullable Object invoke(Method method, @Nullable Object target, Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            if (e.getTargetException() instanceof VirtualMachineError error) {
                throw error;
            }
            throw new HlaException("the RTI failed in " + method.getName(), e.getTargetException());
        } catch (IllegalAccessException | IllegalArgumentException | LinkageError e) {
            throw new HlaException("cannot call " + method.getName(), e);
        }
    }
}
