package io.pitman.study.internal.own;

import static java.util.Objects.requireNonNull;

import io.pitman.internal.Hashing;
import io.pitman.table.Table;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.security.CodeSource;
import java.time.temporal.Temporal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.BootstrapMethodsAttribute;
import javassist.bytecode.ClassFile;
import javassist.bytecode.CodeIterator;
import javassist.bytecode.ConstPool;
import javassist.bytecode.InstructionPrinter;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.Opcode;
import org.jspecify.annotations.Nullable;

/**
 * A checksum of a user's function: its instructions, those of the user's methods that it calls, and
 * the values that it holds or reads from static fields. The rest of its class does not count, so
 * that a program can gain a method and keep its study. A library's code counts only by name.
 */
public final class CodeFingerprint {
  private static final int DEEPEST = 50;
  private static final int MOST_OBJECTS = 1_000_000;
  private static final String PITMAN = "io.pitman.";

  private final Set<Object> seenValues = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<String, Integer> seenCode = new HashMap<>();
  private final Map<Class<?>, ClassFile> files = new HashMap<>();
  private final Set<String> ownSources = new HashSet<>();
  private final AtomicLong objects;
  private long hash;

  private CodeFingerprint(AtomicLong objects) {
    this.objects = objects;
  }

  /**
   * Code that cannot be read gets a new fingerprint every time, so that resuming it needs a
   * version.
   */
  public static String of(Object code) {
    CodeFingerprint fingerprint = new CodeFingerprint(new AtomicLong());
    try {
      fingerprint.value(code, 0);
    } catch (IOException
        | ReflectiveOperationException
        | BadBytecode
        | RuntimeException
        | LinkageError
        | StackOverflowError e) {
      return "unreadable-" + UUID.randomUUID().toString().substring(0, 8);
    }
    return HexFormat.of().toHexDigits(fingerprint.hash);
  }

  private void add(@Nullable Object part) {
    hash = Hashing.combine(hash, String.valueOf(part));
  }

  private void value(@Nullable Object value, int depth)
      throws IOException, ReflectiveOperationException, BadBytecode {
    if (value == null || isPlain(value)) {
      add(value instanceof Enum<?> constant ? constant.name() : value);
    } else if (depth > DEEPEST || objects.incrementAndGet() > MOST_OBJECTS) {
      throw new IOException("It holds too much to read.");
    } else if (!seenValues.add(value)) {
      add("again");
    } else if (value instanceof Table table) {
      add(table.names() + table.fingerprint());
    } else if (value.getClass().isArray()) {
      add(Array.getLength(value));
      for (int i = 0; i < Array.getLength(value); i++) {
        value(Array.get(value, i), depth + 1);
      }
    } else if (value instanceof Map<?, ?> map) {
      value(map.entrySet(), depth);
    } else if (value instanceof Map.Entry<?, ?> entry) {
      value(Arrays.asList(entry.getKey(), entry.getValue()), depth);
    } else if (value instanceof Optional<?> optional) {
      value(optional.orElse(null), depth);
    } else if (value instanceof Set<?> set) {
      // The order of a set can differ between runs.
      long sum = 0;
      for (Object item : set) {
        CodeFingerprint alone = new CodeFingerprint(objects);
        alone.seenValues.add(set);
        alone.ownSources.addAll(ownSources);
        alone.value(item, depth + 1);
        sum += alone.hash;
      }
      hash = Hashing.combine(hash, sum);
    } else if (value instanceof Collection<?> items) {
      value(items.toArray(), depth);
    } else {
      object(value, depth);
    }
  }

  /** Counters and other atomic numbers are left out, since they change as a study runs. */
  private static boolean isPlain(@Nullable Object value) {
    return value instanceof CharSequence
        || value instanceof Boolean
        || value instanceof Character
        || value instanceof Enum
        || value instanceof Temporal
        || value instanceof Path
        || value instanceof File
        || (value instanceof Number && value instanceof Comparable);
  }

  private void object(Object value, int depth)
      throws IOException, ReflectiveOperationException, BadBytecode {
    Class<?> type = value.getClass();
    if (type.isHidden()
        || Arrays.stream(type.getInterfaces())
            .anyMatch(face -> face.getName().startsWith(PITMAN))) {
      ownSources.add(sourceOf(type));
    }
    if (type.isHidden() && value instanceof Serializable && isOwn(type)) {
      Method describe = type.getDeclaredMethod("writeReplace");
      describe.setAccessible(true);
      SerializedLambda lambda = (SerializedLambda) describe.invoke(value);
      call(
          type,
          lambda.getImplClass().replace('/', '.'),
          lambda.getImplMethodName(),
          lambda.getImplMethodSignature());
    } else {
      // Any other lambda does not say which method of its class it is.
      wholeClass(type.isHidden() ? type.getNestHost() : type);
    }
    // A library's object that cannot be serialized may be machinery, such as a logger. Only its
    // plain fields count.
    boolean whole = isOwn(type) || value instanceof Serializable;
    for (Class<?> level = type; level != null; level = level.getSuperclass()) {
      Field[] fields = level.getDeclaredFields();
      Arrays.sort(fields, Comparator.comparing(Field::getName));
      for (Field field : fields) {
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
            && level.getClassLoader() != null
            && field.trySetAccessible()) {
          Object held = field.get(value);
          value(whole || isPlain(held) || held instanceof double[] ? held : null, depth + 1);
        }
      }
    }
  }

  private static String sourceOf(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source == null ? "" : String.valueOf(source.getLocation());
  }

  /** A user's classes lie in a folder, or in the same jar as one of the user's functions. */
  private boolean isOwn(Class<?> type) {
    String source = sourceOf(type);
    return type.getClassLoader() != null
        && !type.isArray()
        && !(type.getName().startsWith(PITMAN) && source.equals(sourceOf(CodeFingerprint.class)))
        && (source.endsWith("/") || ownSources.contains(source));
  }

  /** The compiler numbers lambdas and anonymous classes, so their names must not count. */
  private boolean isNew(String name) {
    Integer earlier = seenCode.putIfAbsent(name, seenCode.size());
    add(earlier);
    return earlier == null;
  }

  private ClassFile fileOf(Class<?> type) throws IOException {
    if (!files.containsKey(type)) {
      try (InputStream bytes =
          type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
        files.put(type, new ClassFile(new DataInputStream(requireNonNull(bytes))));
      }
    }
    return requireNonNull(files.get(type));
  }

  /** Any method of an object may be called through an interface. */
  private void wholeClass(Class<?> type)
      throws IOException, ReflectiveOperationException, BadBytecode {
    if (!isOwn(type)) {
      add(type.isHidden() ? "" : type.getName());
    } else if (isNew(type.getName())) {
      for (MethodInfo method : fileOf(type).getMethods()) {
        call(type, type.getName(), method.getName(), method.getDescriptor());
      }
      for (Class<?> parent : parentsOf(type)) {
        wholeClass(parent);
      }
    }
  }

  private static List<Class<?>> parentsOf(Class<?> type) {
    return Stream.<Class<?>>concat(
            Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .toList();
  }

  private void call(Class<?> from, String owner, String name, String descriptor)
      throws IOException, ReflectiveOperationException, BadBytecode {
    Class<?> type = Class.forName(owner, false, from.getClassLoader());
    if (!isOwn(type)) {
      add(owner + "." + name + descriptor);
    } else if (isNew(owner + "." + name + descriptor)) {
      Optional<MethodInfo> declared =
          fileOf(type).getMethods().stream()
              .filter(
                  method ->
                      method.getName().equals(name) && method.getDescriptor().equals(descriptor))
              .findFirst();
      if (declared.isEmpty()) {
        for (Class<?> parent : parentsOf(type)) {
          call(type, parent.getName(), name, descriptor);
        }
      } else if (declared.get().getCodeAttribute() != null) {
        instructions(type, declared.get());
      }
      if (name.equals(MethodInfo.nameInit)) {
        wholeClass(type);
      }
    }
  }

  private void instructions(Class<?> type, MethodInfo method)
      throws IOException, ReflectiveOperationException, BadBytecode {
    ConstPool pool = method.getConstPool();
    CodeIterator code = method.getCodeAttribute().iterator();
    List<Integer> starts = new ArrayList<>();
    while (code.hasNext()) {
      starts.add(code.next());
    }
    for (int at : starts) {
      int operation = code.byteAt(at);
      if (operation >= Opcode.INVOKEVIRTUAL && operation <= Opcode.INVOKEINTERFACE) {
        member(type, pool, code.u16bitAt(at + 1));
      } else if (operation == Opcode.INVOKEDYNAMIC) {
        dynamic(type, pool, code.u16bitAt(at + 1));
      } else if (operation >= Opcode.GETSTATIC && operation <= Opcode.PUTFIELD) {
        add(operation);
        field(type, pool, code.u16bitAt(at + 1), operation == Opcode.GETSTATIC);
      } else if ((operation >= Opcode.IFEQ && operation <= Opcode.GOTO)
          || operation == Opcode.IFNULL
          || operation == Opcode.IFNONNULL) {
        // Counted in instructions, whose lengths depend on the rest of the class.
        add(operation + " " + Collections.binarySearch(starts, at + code.s16bitAt(at + 1)));
      } else if (operation != Opcode.NEW) {
        add(InstructionPrinter.instructionString(code, at, pool).replaceFirst("(_w)? #\\d+", ""));
      }
    }
  }

  private void member(Class<?> from, ConstPool pool, int index)
      throws IOException, ReflectiveOperationException, BadBytecode {
    int signature = pool.getMemberNameAndType(index);
    call(
        from,
        pool.getClassInfo(pool.getMemberClass(index)),
        pool.getUtf8Info(pool.getNameAndTypeName(signature)),
        pool.getUtf8Info(pool.getNameAndTypeDescriptor(signature)));
  }

  private void field(Class<?> from, ConstPool pool, int index, boolean readsStatic)
      throws IOException, ReflectiveOperationException, BadBytecode {
    String name = pool.getFieldrefName(index);
    add(name);
    Class<?> owner = Class.forName(pool.getFieldrefClassName(index), false, from.getClassLoader());
    Deque<Class<?>> candidates = new ArrayDeque<>(List.of(owner));
    while (readsStatic && !candidates.isEmpty()) {
      Class<?> type = candidates.remove();
      if (isOwn(type)) {
        for (Field field : type.getDeclaredFields()) {
          if (field.getName().equals(name) && field.trySetAccessible()) {
            value(field.get(null), 0);
          }
        }
        candidates.addAll(parentsOf(type));
      }
    }
  }

  /** A lambda, a joining of strings or a record's method. */
  private void dynamic(Class<?> from, ConstPool pool, int index)
      throws IOException, ReflectiveOperationException, BadBytecode {
    BootstrapMethodsAttribute all =
        (BootstrapMethodsAttribute) fileOf(from).getAttribute(BootstrapMethodsAttribute.tag);
    for (int argument : all.getMethods()[pool.getInvokeDynamicBootstrap(index)].arguments) {
      if (pool.getTag(argument) != ConstPool.CONST_MethodHandle) {
        add(pool.getLdcValue(argument));
      } else if (pool.getMethodHandleKind(argument) >= ConstPool.REF_invokeVirtual) {
        member(from, pool, pool.getMethodHandleIndex(argument));
      }
    }
  }
}
