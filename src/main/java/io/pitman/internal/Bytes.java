package io.pitman.internal;

import io.pitman.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;

/**
 * Java serialization, so that what is shipped does not depend on the serializer that a session is
 * set to use.
 */
public final class Bytes {
  private Bytes() {}

  public static byte[] of(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new InputException(
          "The test cannot be sent to executors, since it holds something that is not serializable: "
              + e.getMessage()
              + ".",
          e);
    }
    return bytes.toByteArray();
  }

  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // Each caller reads back what it wrote.
  public static <T> T read(byte[] bytes) {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass type)
              throws IOException, ClassNotFoundException {
            try {
              return super.resolveClass(type);
            } catch (ClassNotFoundException e) {
              // A user's estimator, defined in a notebook or in another jar.
              return Class.forName(
                  type.getName(), false, Thread.currentThread().getContextClassLoader());
            }
          }
        }) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(
          "The driver and the executors must run the same Pitman jar.", e);
    }
  }
}
