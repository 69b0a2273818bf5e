from django.urls import path

from . import views

urlpatterns = [
    path("", views.product_list, name="catalogue"),
    path("<slug:code>/", views.product_detail, name="catalogue-product"),
]
