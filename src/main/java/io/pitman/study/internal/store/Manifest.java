package io.pitman.study.internal.store;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.pitman.InputException;
import io.pitman.analysis.internal.defaults.Release;
import io.pitman.internal.Text;
import io.pitman.internal.Version;
import io.pitman.report.internal.format.Json;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A directory's record of its format and of the settings that made it. */
public final class Manifest {
  public static final String DATA = "data";

  public static final String FORMAT = "format";

  /** A resampled design is fitted for the first method, so another would change the samples. */
  public static final String FIRST_METHOD = "the first method";

  /** It also depends on what the other methods need, so adding one may change the samples. */
  public static final String SAMPLES = "the samples, which depend on the methods";

  /** Before a method's name, the key of its options. */
  public static final String METHOD = "method ";

  /** Before a method's name or "design", the key of the version of a user's code. */
  public static final String VERSION_OF = "version of ";

  private static final String LEVELS = "alpha";
  private static final String FILE = "study.json";

  /** Settings that came later, each lot in a file that is never written again. */
  private static final String ADDED = "added";

  /** Each format stands for one release's defaults, so that no run mixes two. */
  private static final Map<Release, String> FORMATS =
      Map.of(Release.V0_1, "1", Release.V0_2, "2", Release.V0_3, "3");

  /**
   * These options ask for what release 0.1 did by default, so a file that has gained them still
   * matches a directory of format 1.
   */
  private static final Pattern FIRST_DEFAULTS_BY_NAME =
      Pattern.compile("(?:, )?\\b(?:permute: all|method: khmaladze|method: sign|ties: keep)\\b");

  private Manifest() {}

  public static String formatFor(Release defaults) {
    return requireNonNull(FORMATS.get(defaults));
  }

  /** The release whose defaults made the directory; empty if it is new. */
  public static Optional<Release> defaultsOf(Storage storage) {
    return read(storage).map(fields -> defaultsOf(storage, fields.get(FORMAT)));
  }

  /** Empty if the directory is new. */
  public static Optional<String> designOf(Storage storage) {
    return read(storage).map(fields -> fields.get("design"));
  }

  private static Release defaultsOf(Storage storage, @Nullable String format) {
    for (Release release : Release.values()) {
      if (formatFor(release).equals(format)) {
        return release;
      }
    }
    throw new InputException(
        storage
            + " has format "
            + format
            + ", and this release reads formats 1 to "
            + formatFor(Release.LATEST)
            + ". Use a newer Pitman, or another --out.");
  }

  /** The levels with which the directory began; none if it is new. */
  public static double[] levelsOf(Storage storage) {
    return storage
        .readText(FILE)
        .flatMap(Manifest::parse)
        .map(fields -> levels(fields.get(LEVELS)))
        .orElse(new double[0]);
  }

  private static double[] levels(@Nullable String text) {
    return Stream.ofNullable(text)
        .flatMap(all -> Text.split(all).stream())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** A method can be added later, and so can the cells that need a data file. */
  private static boolean isAddition(String key, Map<String, String> earlier) {
    return !earlier.containsKey(key)
        && (key.equals(DATA)
            || key.equals(FIRST_METHOD)
            || key.startsWith(VERSION_OF)
            || (key.startsWith(METHOD) && !listsMethod(earlier.get("methods"), key, "{")));
  }

  /** Formats 1 and 2 have all their first methods in one text, as {a: {...}, b: {...}}. */
  private static boolean listsMethod(@Nullable String all, String key, String options) {
    String entry = key.substring(METHOD.length()) + ": " + options;
    return all != null && (all.startsWith("{" + entry) || all.contains("}, " + entry));
  }

  private static boolean agrees(String key, String now, Map<String, String> earlier) {
    UnaryOperator<String> plain =
        "1".equals(earlier.get(FORMAT)) ? Manifest::withoutNames : text -> text;
    String then = earlier.get(key);
    if (then == null) {
      return key.startsWith(METHOD)
          && listsMethod(plain.apply(earlier.getOrDefault("methods", "")), key, plain.apply(now));
    }
    return key.equals(LEVELS)
        ? Arrays.stream(levels(now)).anyMatch(level -> level == levels(then)[0])
        : plain.apply(now).equals(plain.apply(then));
  }

  private static String difference(String key, String now, @Nullable String then) {
    if (key.startsWith(VERSION_OF)) {
      String name = key.substring(VERSION_OF.length());
      return "another version of your code for "
          + Text.quote(name)
          + ". "
          + (name.equals("design")
              ? "Use another --out"
              : "Give the method a new name, or use another --out")
          + ". If its results are sure to be the same, add this to the study: "
          + Json.of(Map.of("versions", Map.of(name, String.valueOf(then))))
              .replace(":", ": ")
              .replaceAll("^\\{|}$", "");
    }
    if (key.startsWith(METHOD)) {
      return "other options for the method "
          + Text.quote(key.substring(METHOD.length()))
          + ". Give it a new name, or use another --out.";
    }
    return "another setting for "
        + key
        + (now.length() < 40 ? " (" + then + " then, " + now + " now)" : "")
        + (key.equals(LEVELS)
            ? ". Keep its first level, or use another --out."
            : ". Use the same settings, or another --out.");
  }

  private static String withoutNames(String options) {
    return FIRST_DEFAULTS_BY_NAME.matcher(options).replaceAll("").replace("{, ", "{");
  }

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
    if (!Objects.equals(identity.get(FORMAT), earlier.get(FORMAT))) {
      throw new InputException(
          storage
              + " was made with the defaults of release "
              + defaultsOf(storage).orElseThrow()
              + ", and cannot take replications made with others. Leave out --defaults, or use another --out.");
    }
    identity.forEach(
        (key, value) -> {
          if (!isAddition(key, earlier) && !agrees(key, value, earlier)) {
            throw new InputException(
                storage + " was made with " + difference(key, value, earlier.get(key)));
          }
        });
  }

  /**
   * Records the settings. The manifest is written once, so that no kill can ever damage it beside
   * results.
   */
  public static void claim(Storage storage, Map<String, String> identity) {
    check(storage, identity);
    Optional<Map<String, String>> stored = read(storage);
    if (stored.isEmpty()) {
      Map<String, Object> fields = new LinkedHashMap<>(identity);
      fields.put(FORMAT, Integer.valueOf(requireNonNull(identity.get(FORMAT))));
      fields.put("version", Version.CURRENT);
      storage.write(FILE, Json.of(fields) + "\n");
      return;
    }
    Map<String, String> added = new LinkedHashMap<>(identity);
    added.keySet().removeIf(key -> !isAddition(key, stored.get()));
    if (!added.isEmpty()) {
      storage.write(ADDED + "/" + UUID.randomUUID() + ".json", Json.of(added) + "\n");
    }
  }

  /** A half-written addition is passed over, since no result can have followed it. */
  private static Optional<Map<String, String>> read(Storage storage) {
    Optional<Map<String, String>> fields = storage.readText(FILE).flatMap(Manifest::parse);
    fields.ifPresent(
        found ->
            Stream.concat(
                    Stream.of("data.json"),
                    storage.list(ADDED).stream().map(name -> ADDED + "/" + name))
                .forEach(
                    file ->
                        storage.readText(file).flatMap(Manifest::parse).ifPresent(found::putAll)));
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
