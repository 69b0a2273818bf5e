from django.urls import path

from . import promoting, views

urlpatterns = [
    path("", views.workbench, name="workbench"),
    path("note/", views.note, name="workbench-note"),
    path("file/", views.save_file, name="workbench-file"),
    path("promote/", promoting.promote, name="workbench-promote"),
    path("open/", views.open_file, name="workbench-open"),
]
