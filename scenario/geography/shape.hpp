#pragma once

#include <memory>
#include <vector>

#include "scenario/geography/geodesy.hpp"

struct GEOSGeom_t;
struct GEOSPrepGeom_t;
struct GEOSSTRtree_t;

// Geometry in a plane. Only shape.cpp sees GEOS. Every failure of it is a Fault.
namespace eonplan::geography {

struct GeosDeleter {
  void operator()(GEOSGeom_t* geometry) const;
  void operator()(const GEOSPrepGeom_t* prepared) const;
  void operator()(GEOSSTRtree_t* tree) const;
};

// Points, lines or areas. It stays on the thread that made it.
class Shape {
 public:
  static Shape point(Point at);
  static Shape line(const std::vector<Point>& points);  // two or more
  static Shape box(Point low, Point high);
  static Shape collection(std::vector<Shape> parts);

  // A quarter circle becomes `arc_steps` segments.
  Shape buffer(double distance, int arc_steps) const;
  Shape intersection(const Shape& other) const;
  Shape boundary() const;
  Shape simplified(double tolerance) const;
  // Of lines: joined where just two of them end.
  Shape merged() const;
  // Of lines: the areas into which they cut the plane.
  std::vector<Shape> faces() const;
  // Without the empty ones.
  std::vector<Shape> parts() const;

  // These two are quick when they are asked of one shape many times.
  bool intersects(const Shape& other) const;
  bool covers(const Shape& other) const;
  double distance(const Shape& other) const;
  double length() const;
  double area() const;
  Shape inner_point() const;

  // Of one line, or for points() also of a point.
  std::vector<Point> points() const;
  Shape halfway() const;
  double distance_along(const Shape& point) const;

 private:
  friend class BoxIndex;
  explicit Shape(GEOSGeom_t* geometry);
  const GEOSPrepGeom_t* prepared() const;

  std::unique_ptr<GEOSGeom_t, GeosDeleter> geometry_;
  mutable std::unique_ptr<const GEOSPrepGeom_t, GeosDeleter> prepared_;
};

struct Box {
  Point low, high;
};

// An R-tree.
class BoxIndex {
 public:
  explicit BoxIndex(const std::vector<Box>& boxes);
  // Adds the indices of the boxes that meet this one.
  void find(Box box, std::vector<int>& found) const;

 private:
  std::vector<int> indices_;  // the tree points to these
  std::unique_ptr<GEOSSTRtree_t, GeosDeleter> tree_;
};

}  // namespace eonplan::geography
