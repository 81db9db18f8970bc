package io.pitman.study.internal.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.pitman.InputException;
import io.pitman.internal.Version;
import io.pitman.report.internal.Json;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A directory's record of its format and of the settings that made it. */
public final class Manifest {
  public static final String DATA = "data";

  private static final String FILE = "study.json";
  private static final String FORMAT = "1";

  private Manifest() {}

  /** Refuses a directory that is someone else's or was made from other settings. Writes nothing. */
  public static void check(Storage storage, Map<String, String> identity) {
    Optional<Map<String, String>> stored = read(storage);
    if (stored.isEmpty()) {
      // A kill may have left a lock and half a manifest, but never results without one.
      if (storage.list(".").stream()
          .anyMatch(
              name ->
                  !name.equals(FILE)
                      && !name.equals(Lease.FOLDER)
                      && !name.startsWith("replay-")
                      && !name.startsWith("."))) {
        throw new InputException(
            storage
                + " holds files but no readable "
                + FILE
                + ", so it is not a study's directory. Give --out a new or empty directory.");
      }
      return;
    }
    Map<String, String> earlier = stored.get();
    if (!FORMAT.equals(earlier.get("format"))) {
      throw new InputException(
          storage
              + " has format "
              + earlier.get("format")
              + ", and this release reads format "
              + FORMAT
              + ". Use a newer Pitman, or another --out.");
    }
    identity.forEach(
        (key, value) -> {
          // Cells that need a data file can be added later, since none can exist without it.
          if (!value.equals(earlier.get(key))
              && !(key.equals(DATA) && !earlier.containsKey(DATA))) {
            String values =
                value.length() < 40 ? " (" + earlier.get(key) + " then, " + value + " now)" : "";
            throw new InputException(
                storage
                    + " was made with another setting for "
                    + key
                    + values
                    + ". Use the same settings, or another --out.");
          }
        });
  }

  /**
   * Records the settings. The manifest is written once, so that no kill can ever damage it beside
   * results.
   */
  public static void claim(Storage storage, Map<String, String> identity) {
    check(storage, identity);
    if (read(storage).isEmpty()) {
      Map<String, Object> fields = new LinkedHashMap<>(Map.of("format", Integer.valueOf(FORMAT)));
      fields.put("version", Version.CURRENT);
      fields.putAll(identity);
      storage.write(FILE, Json.of(fields) + "\n");
    } else if (identity.containsKey(DATA) && !read(storage).orElseThrow().containsKey(DATA)) {
      storage.write("data.json", Json.of(Map.of(DATA, identity.get(DATA))) + "\n");
    }
  }

  private static Optional<Map<String, String>> read(Storage storage) {
    Optional<Map<String, String>> fields = storage.readText(FILE).flatMap(Manifest::parse);
    fields.ifPresent(
        found -> storage.readText("data.json").flatMap(Manifest::parse).ifPresent(found::putAll));
    return fields;
  }

  private static Optional<Map<String, String>> parse(String text) {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(text)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String key = json.currentName();
        json.nextToken();
        fields.put(key, json.getText());
        json.skipChildren();
      }
      return json.currentToken() == JsonToken.END_OBJECT ? Optional.of(fields) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
