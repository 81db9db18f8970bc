package io.pitman.study.internal.design;

import io.pitman.InputException;
import io.pitman.internal.Text;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A parsed expression of a study file. A leaf is a number, quoted text or a name; anything else
 * applies an operator or a function.
 */
public record Formula(Kind kind, String word, List<Formula> arguments) implements Serializable {
  enum Kind {
    NUMBER,
    TEXT,
    NAME,
    CALL
  }

  /** Bounds the recursion of parsing and of evaluating. */
  private static final int MOST_TOKENS = 500;

  private static final Pattern TOKEN =
      Pattern.compile(
          "\\s*((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?|[A-Za-z_]\\w*|'[^']*'|[<>=!]=|\\*\\*|[-+*/%^(),<>])\\s*");

  /** From the loosest binding to the tightest. */
  private static final List<Set<String>> OPERATORS =
      List.of(
          Set.of("or"),
          Set.of("and"),
          Set.of("<", "<=", ">", ">=", "==", "!="),
          Set.of("+", "-"),
          Set.of("*", "/", "%"));

  static Formula parse(String text) {
    Deque<String> tokens = new ArrayDeque<>();
    Matcher matcher = TOKEN.matcher(text);
    for (int at = 0; at < text.length(); at = matcher.end()) {
      if (!matcher.region(at, text.length()).lookingAt()) {
        throw new InputException(
            "the formula cannot be read from " + Text.quote(text.substring(at)) + " on.");
      }
      tokens.add(matcher.group(1).equals("**") ? "^" : matcher.group(1));
      if (tokens.size() > MOST_TOKENS) {
        throw new InputException(
            "the formula has more than "
                + MOST_TOKENS
                + " parts, which is the limit. Split it over several columns.");
      }
    }
    Formula formula = binary(tokens, 0);
    if (!tokens.isEmpty()) {
      throw new InputException(
          "the formula has an unexpected " + Text.quote(tokens.element()) + ".");
    }
    return formula;
  }

  private static Formula binary(Deque<String> tokens, int level) {
    if (level == OPERATORS.size()) {
      return unary(tokens);
    }
    Formula left = binary(tokens, level + 1);
    for (int count = 0;
        !tokens.isEmpty() && OPERATORS.get(level).contains(tokens.element());
        count++) {
      if (count > 0 && OPERATORS.get(level).contains("<")) {
        throw new InputException("comparisons cannot be chained. Write a < b and b < c.");
      }
      left = new Formula(Kind.CALL, tokens.remove(), List.of(left, binary(tokens, level + 1)));
    }
    return left;
  }

  private static Formula unary(Deque<String> tokens) {
    if (accept(tokens, "-")) {
      return new Formula(
          Kind.CALL, "-", List.of(new Formula(Kind.NUMBER, "0", List.of()), unary(tokens)));
    }
    Formula base = primary(tokens);
    return accept(tokens, "^") ? new Formula(Kind.CALL, "^", List.of(base, unary(tokens))) : base;
  }

  private static Formula primary(Deque<String> tokens) {
    if (tokens.isEmpty()) {
      throw new InputException("the formula ends too soon.");
    }
    String token = tokens.remove();
    char first = token.charAt(0);
    if (first == '(') {
      return closed(tokens, binary(tokens, 0));
    }
    if (first == '\'') {
      return new Formula(Kind.TEXT, token.substring(1, token.length() - 1), List.of());
    }
    if (first == '.' || Character.isDigit(first)) {
      return new Formula(Kind.NUMBER, token, List.of());
    }
    if (first != '_' && !Character.isLetter(first)) {
      throw new InputException("the formula has an unexpected " + Text.quote(token) + ".");
    }
    if (!accept(tokens, "(")) {
      return new Formula(Kind.NAME, token, List.of());
    }
    List<Formula> arguments = new ArrayList<>();
    do {
      arguments.add(binary(tokens, 0));
    } while (accept(tokens, ","));
    return closed(tokens, new Formula(Kind.CALL, token, List.copyOf(arguments)));
  }

  private static Formula closed(Deque<String> tokens, Formula formula) {
    if (!accept(tokens, ")")) {
      throw new InputException("the formula lacks a closing parenthesis.");
    }
    return formula;
  }

  private static boolean accept(Deque<String> tokens, String token) {
    return token.equals(tokens.peek()) && tokens.poll() != null;
  }

  /** The columns and parameters that it mentions. */
  public Stream<String> names() {
    return parts().filter(part -> part.kind == Kind.NAME).map(Formula::word);
  }

  Stream<Formula> parts() {
    return Stream.concat(Stream.of(this), arguments.stream().flatMap(Formula::parts));
  }
}
