cmake_minimum_required(VERSION 3.13)
project(loratwin VERSION 1.0.0 LANGUAGES C)

add_library(loratwin STATIC src/loratwin.c)
add_library(loratwin::loratwin ALIAS loratwin)
target_include_directories(loratwin PUBLIC src)
target_compile_features(loratwin PUBLIC c_std_99)
