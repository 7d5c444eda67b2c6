package io.tandemsim.csp.internal.adapter.jaamsim;

import io.tandemsim.csp.FederationException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * The classes of one JaamSim jar. All models on that jar share them for as long as the JVM lives, because the threads in JaamSim's pool
 * never end, and so that JaamSim is compiled only once. Any thread may use it.
 */
final class JaamSimClasses extends URLClassLoader {
    private static final Map<Path, JaamSimClasses> LOADED = new ConcurrentHashMap<>();
    private static final String EVENT = "TandemEvent";
    private static final String EVENT_BASE = "com/jaamsim/events/ProcessTarget";
    private static final String RUNNABLE = "Ljava/lang/Runnable;";

    private JaamSimClasses(URL jar) {
        super(new URL[] {jar}, ClassLoader.getPlatformClassLoader());
    }

    static JaamSimClasses of(JaamSimJar jar) {
        return LOADED.computeIfAbsent(jar.file(), file -> {
            try {
                return new JaamSimClasses(file.toUri().toURL());
            } catch (MalformedURLException e) {
                throw new FederationException("cannot load " + file + ": " + e.getMessage(), e);
            }
        });
    }

    /** A class by its name under {@code com.jaamsim}, such as {@code basicsim.Entity}. */
    Class<?> type(String name) {
        return load("com.jaamsim." + name);
    }

    /** An object of one of JaamSim's listener interfaces. {@code calls} is given each method's name and arguments. */
    Object listener(String name, BiFunction<String, Object[], @Nullable Object> calls) {
        InvocationHandler handler = (proxy, method, arguments) -> switch (method.getName()) {
            case "equals" -> isSame(proxy, arguments[0]);
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "Tandem";
            default -> calls.apply(method.getName(), arguments);
        };
        return Proxy.newProxyInstance(this, new Class<?>[] {type(name)}, handler);
    }

    /** An event that JaamSim can schedule, and that runs {@code code}. */
    Object event(Runnable code) {
        return Reflection.create(load(EVENT), code);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (!name.equals(EVENT)) {
            return super.findClass(name);
        }
        byte[] bytes = eventClass();
        return defineClass(name, bytes, 0, bytes.length);
    }

    @SuppressWarnings("ReferenceEquality") // A proxy has no other identity.
    private static boolean isSame(Object proxy, Object other) {
        return proxy == other;
    }

    private Class<?> load(String name) {
        try {
            return loadClass(name);
        } catch (ClassNotFoundException e) {
            throw Reflection.missing("the class " + name);
        }
    }

    /** JaamSim's events extend an abstract class, which a proxy cannot do. So this writes a subclass that wraps a {@link Runnable}. */
    private static byte[] eventClass() {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.visit(Opcodes.V1_8, Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL, EVENT, null, EVENT_BASE, null);
        type.visitField(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL, "code", RUNNABLE, null, null);

        MethodVisitor constructor = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "(" + RUNNABLE + ")V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, EVENT_BASE, "<init>", "()V", false);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitVarInsn(Opcodes.ALOAD, 1);
        constructor.visitFieldInsn(Opcodes.PUTFIELD, EVENT, "code", RUNNABLE);
        end(constructor, Opcodes.RETURN);

        MethodVisitor process = type.visitMethod(Opcodes.ACC_PUBLIC, "process", "()V", null, null);
        process.visitVarInsn(Opcodes.ALOAD, 0);
        process.visitFieldInsn(Opcodes.GETFIELD, EVENT, "code", RUNNABLE);
        process.visitMethodInsn(Opcodes.INVOKEINTERFACE, "java/lang/Runnable", "run", "()V", true);
        end(process, Opcodes.RETURN);

        MethodVisitor name = type.visitMethod(Opcodes.ACC_PUBLIC, "getDescription", "()Ljava/lang/String;", null, null);
        name.visitLdcInsn("Tandem");
        end(name, Opcodes.ARETURN);
        return type.toByteArray();
    }

    private static void end(MethodVisitor method, int returnInstruction) {
        method.visitInsn(returnInstruction);
        method.visitMaxs(0, 0);
    }
}
