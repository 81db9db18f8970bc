package io.pitman.spark.internal;

import static org.apache.spark.sql.functions.col;

import io.pitman.InputException;
import io.pitman.internal.Text;
import io.pitman.table.internal.ColumnNames;
import io.pitman.table.internal.ColumnUse;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;

/** Checks a DataFrame's schema against what a test reads, before any job starts. */
public final class Schemas {
  private Schemas() {}

  /** A column by its literal name, whatever dots, spaces or backticks it holds. */
  static Column quoted(String name) {
    return col("`" + name.replace("`", "``") + "`");
  }

  static StructField field(StructType schema, String name) {
    return schema.fields()[ColumnNames.find(name, List.of(schema.fieldNames()), "the table")];
  }

  static boolean isNumeric(DataType type) {
    return type instanceof NumericType || type instanceof BooleanType;
  }

  public static boolean isVector(DataType type) {
    return type.getClass().getName().equals("org.apache.spark.ml.linalg.VectorUDT");
  }

  /** Settles whether the column is read as numbers or as labels, and refuses one that cannot be. */
  static ColumnUse resolve(StructType schema, ColumnUse use) {
    DataType type = field(schema, use.name()).dataType();
    if (isNumeric(type) && use.kind() != ColumnUse.Kind.LABEL) {
      return new ColumnUse(use.name(), ColumnUse.Kind.NUMBER, use.required());
    }
    boolean nested =
        type instanceof StructType
            || type instanceof ArrayType
            || type instanceof MapType
            || type instanceof UserDefinedType
            || type instanceof BinaryType;
    if (nested || use.kind() == ColumnUse.Kind.NUMBER) {
      throw new InputException(
          "Column "
              + Text.quote(use.name())
              + " has the type "
              + type.simpleString()
              + ", where "
              + (use.kind() == ColumnUse.Kind.LABEL ? "labels" : "numbers")
              + " are needed. Cast it first.");
    }
    return new ColumnUse(use.name(), ColumnUse.Kind.LABEL, use.required());
  }

  /**
   * Floats and doubles stay as they are, to be read as a local file's would be; the rest become
   * doubles or text.
   */
  static Column expression(StructType schema, ColumnUse use) {
    StructField field = field(schema, use.name());
    Column column = quoted(field.name());
    if (field.dataType() instanceof FloatType || field.dataType() instanceof DoubleType) {
      return column;
    }
    return column.cast(
        use.kind() == ColumnUse.Kind.NUMBER ? DataTypes.DoubleType : DataTypes.StringType);
  }
}
